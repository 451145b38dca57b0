package org.pleat.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.spec.text.InputException;
import org.pleat.study.ModelStudy;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The arguments of the commands that take a model. */
final class ModelOptions {
    @CommandLine.Parameters(
            paramLabel = "MODEL",
            arity = "1..*",
            description =
                    "Energy files and library names, which are merged. The library: cell, eggbox, miura (patterns); origami, origami_planar, plate, crease_folding (their energies);"
                            + " shell, kirigami; neo_hooke, mooney_rivlin, yeoh, gent, holzapfel, ogden (solids).")
    private List<String> references = new ArrayList<>();

    @Option(
            names = "--quadrature",
            paramLabel = "DEGREE",
            description = "Default: twice the highest degree of a field.")
    private @Nullable Integer quadrature;

    @Option(
            names = "--scheme",
            paramLabel = "SCHEME",
            description = "The jump terms: incomplete (the default) or symmetric.")
    private Scheme scheme = Scheme.INCOMPLETE;

    @Option(
            names = "--derivatives-by",
            paramLabel = "PARAMETER",
            split = ",",
            description =
                    "Parameters and data fields by which the residual is differentiated too, as for a fit or a design.")
    private List<String> differentiable = new ArrayList<>();

    ModelStudy study() {
        if (quadrature != null && (quadrature < 1 || quadrature > Quadrature.MAX_DEGREE)) {
            throw new InputException("--quadrature must be from 1 to " + Quadrature.MAX_DEGREE + ", not " + quadrature);
        }
        return ModelStudy.of(
                references, new KernelOptions(quadrature == null ? 0 : quadrature, scheme, differentiable));
    }
}
