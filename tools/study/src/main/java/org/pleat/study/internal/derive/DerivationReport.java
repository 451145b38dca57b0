package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.explain.Explanation;
import org.pleat.generator.explain.FieldJet;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.verify.Verification;
import org.pleat.spec.model.Definitions;
import org.pleat.study.internal.run.Release;
import org.pleat.templates.Derivation;
import org.pleat.templates.typeset.Block;
import org.pleat.templates.typeset.Prose;

/** Composes a model's derivation, section by section. */
public final class DerivationReport {
    private DerivationReport() {}

    /**
     * Derives the model, and sets out the result.
     *
     * @param name what the title calls the model
     * @param verification nothing if it was left out
     */
    public static Derivation compose(
            String name,
            Generator generator,
            Definitions definitions,
            KernelOptions options,
            Optional<Verification> verification) {
        WeakForm form = generator.derive(definitions, options);
        Explanation explanation = Explanation.of(form.model());
        List<FieldJet> stressed = explanation.jets().stream()
                .filter(jet -> !TangentSection.stressedEntries(jet, form).isEmpty())
                .toList();

        Page page = new Page(definitions);
        ModelSection model = new ModelSection(page, explanation);
        model.write();
        if (!stressed.isEmpty()) {
            StressSection.write(page, explanation, stressed);
            new WeakFormSection(page, form).write(stressed);
            TangentSection.write(page, form, stressed);
        }
        RegionSection.write(page, form, explanation);
        new StiffnessSection(page).write(explanation.stiffnesses());
        CostSection.write(
                page, form, generator.generate(definitions, options, "Counted").operations());
        VerificationSection.write(page, explanation.jets(), verification);
        model.writeChecks();

        List<Block> blocks = new ArrayList<>(page.blocks());
        verification.flatMap(VerificationSection::alert).ifPresent(alert -> blocks.add(0, alert));
        List<Prose> files = definitions.sources().stream()
                .map(file -> Prose.code(file.fileName()))
                .toList();
        return new Derivation(
                "The model " + name, Prose.of("Derived by Pleat {} from {}", Release.VERSION, files), blocks);
    }
}
