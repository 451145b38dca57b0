package org.pleat.maven;

import java.util.function.Supplier;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Library;
import org.pleat.spec.text.InputException;

/**
 * A model that the build turns into a class.
 *
 * @param name what messages call it: its file, or the sources that the POM lists
 */
record ProjectModel(String name, String className, Definitions definitions, KernelOptions options) {
    /** Changes with any file that was read, with the options, and with Pleat itself. */
    String fingerprint() {
        return Generator.fingerprint(definitions, options);
    }

    /** Runs a step on this model, and names the model in an error that points at none of the project's files. */
    <T> T attempt(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            boolean inProject =
                    e.place().filter(place -> !Library.contains(place.source())).isPresent();
            throw inProject ? e : e.help("this is in the model " + name);
        }
    }
}
