package org.pleat.examples.paper;

import java.util.List;
import org.pleat.examples.kernels.MiuraKernels.Fields;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

/** A sheet that is pinned by a share of its left and right sides, under an even load along e3. */
record TransverseLoad(Specimen specimen, int cells, double share) {
    /** A load small enough for the response to be linear to five digits. */
    static final double SLIGHT = 0.001;

    private static final Parameter LOAD = Parameter.extra("b");

    /** The sheet under one load per area. */
    record Reading(double load, Solution solution) {
        double meanDeflection() {
            return solution.mean(TransverseLoad::deflection);
        }

        double stiffness() {
            return load / meanDeflection();
        }
    }

    /** Follows the path from rest through the loads. */
    List<Reading> through(double... loads) {
        try (Solver solver = new Solver(problem())) {
            return solver.follow(LoadPath.of(specimen.parameters().with(LOAD, 0), LOAD, loads)).stream()
                    .map(solution -> new Reading(solution.parameters().get(LOAD), solution))
                    .toList();
        }
    }

    static double deflection(Sample sample) {
        return sample.value(Fields.y.component(2));
    }

    private Problem problem() {
        Problem free = specimen.problem(cells);
        Region pins = specimen.pin(free.mesh(), "left", share).union(specimen.pin(free.mesh(), "right", share));
        return free.hold(Fields.y, pins, (at, parameters) -> new double[] {at.x(), at.y(), 0})
                .load(Fields.y.component(2), Data.uniform(parameters -> new double[] {parameters.get(LOAD)}));
    }
}
