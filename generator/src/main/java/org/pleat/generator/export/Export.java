package org.pleat.generator.export;

import java.util.Map;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Program;

/** A model's kernels for one target. */
public sealed interface Export permits PointExport, UfcxExport, MaterialExport {
    /**
     * Throws {@link InputException} if the target cannot express the model.
     *
     * @param name what the host calls the model: small ASCII letters, digits and underscores
     */
    static Export of(WeakForm form, Target target, String name) {
        return switch (target) {
            case C -> new PointExport(form, name);
            case UFCX -> new UfcxExport(form);
            case UMAT, CALCULIX -> new MaterialExport(form, target, name);
        };
    }

    /** The loop tree that is printed. */
    Program program();

    /** The text of each file, by its name. */
    Map<String, String> files();
}
