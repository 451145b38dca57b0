package org.pleat.examples.paper;

import java.util.List;
import org.pleat.examples.kernels.MiuraPlanarKernels.Fields;
import org.pleat.examples.kernels.MiuraPlanarKernels.Params;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.SolverOptions;

/** A planar sheet, squeezed along x1 by moving part of its boundary as the mechanism would. */
record Pinch(Specimen specimen, Problem problem, Region pushed, SolverOptions options) {
    /** The sheet at one strain. The force is in units of the fold stiffness. */
    record Reading(double strain, double force, Solution solution) {
        double leastAngle() {
            return solution.minimum(Fields.theta);
        }

        double largestAngle() {
            return solution.maximum(Fields.theta);
        }
    }

    /** Holds the given share of the left and right sides. */
    static Pinch byPins(Specimen specimen, int cells, double share) {
        Problem free = specimen.problem(cells);
        Region right = specimen.pin(free.mesh(), "right", share);
        Region pins = specimen.pin(free.mesh(), "left", share).union(right);
        return new Pinch(specimen, free.hold(Fields.y, pins, Pinch::mechanism), right, SolverOptions.defaults());
    }

    /** Holds the whole boundary. The sheet then deforms evenly, which any mesh represents exactly. */
    static Pinch allRound(Specimen specimen) {
        Problem free = specimen.problem(4);
        // The force magnifies an error in the fields by c1 / d3, which the mechanism's study takes to 5,000.
        SolverOptions strict = SolverOptions.defaults().withTolerance(1e-12);
        Problem held = free.hold(Fields.y, free.mesh().boundary(), Pinch::mechanism);
        return new Pinch(specimen, held, free.mesh().region("right"), strict);
    }

    /** Follows the path from rest through the strains. */
    List<Reading> through(double... strains) {
        try (Solver solver = new Solver(problem, options)) {
            return solver.follow(LoadPath.of(specimen.parameters(), Params.strain, strains)).stream()
                    .map(this::read)
                    .toList();
        }
    }

    private Reading read(Solution solution) {
        Parameters parameters = solution.parameters();
        double force = -solution.reaction(Fields.y.component(0), pushed) / parameters.get(Params.d3);
        return new Reading(parameters.get(Params.strain), force, solution);
    }

    private static double[] mechanism(Location at, Parameters parameters) {
        double[] stretch = parameters.get(Params.stretch);
        return new double[] {stretch[0] * at.x(), stretch[1] * at.y()};
    }
}
