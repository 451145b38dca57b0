package org.pleat.benchmark;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.model.Definitions;

/** Sets the operations of Pleat's factorisation on an unstructured mesh beside those in METIS's order. Both are counts, and not times. */
record Orderings(Bench bench, @Nullable Peer peer, Scores table) {
    private static final int RINGS = 50;

    void measure() {
        Disc disc = new Disc(RINGS);
        Mesh mesh = Mesh.of(disc.coordinates, disc.triangles);
        try (DiscreteProblem membrane = pose(mesh, Scheme.SYMMETRIC, false);
                DiscreteProblem plain = pose(mesh, Scheme.SYMMETRIC, true);
                DiscreteProblem sewn = pose(mesh, Scheme.INCOMPLETE, true)) {
            table.add(
                    "GFLOP of a factorisation, peer by METIS: first gradients",
                    membrane.factorisationOperations() / 1e9,
                    byMetis(membrane));
            // Seams follow Pleat's order, so METIS gets the graph without them.
            Optional<Double> seamless = byMetis(plain);
            table.add(
                    "the same with second gradients, symmetric scheme",
                    plain.factorisationOperations() / 1e9,
                    seamless);
            table.add("the same in the default scheme", sewn.factorisationOperations() / 1e9, seamless);
        }
    }

    /** The unknowns are those of origami. */
    private static DiscreteProblem pose(Mesh mesh, Scheme scheme, boolean bends) {
        String jet = bends ? "hess(y)" : "grad(y)";
        Definitions model = Definitions.parse(
                "sheet.energy", "field y : P2[3]\nfield a : P1\nenergy W = a^2 + inner(" + jet + ", " + jet + ")");
        return new DiscreteProblem(
                Problem.of(Generator.standard().load(model, new KernelOptions(0, scheme, List.of())), mesh), false, 1);
    }

    private Optional<Double> byMetis(DiscreteProblem problem) {
        Path graph = bench.write(
                "graph",
                problem.couplings().stream()
                        .map(row ->
                                Arrays.stream(row).mapToObj(Integer::toString).collect(joining(" ", "", "\n")))
                        .collect(joining()));
        return Optional.ofNullable(peer)
                .map(present -> present.script(1, "ordering.py", graph).get("operations") / 1e9);
    }
}
