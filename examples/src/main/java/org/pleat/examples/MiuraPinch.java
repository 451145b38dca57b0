package org.pleat.examples;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.pleat.examples.kernels.MiuraPinchKernels;
import org.pleat.examples.kernels.MiuraPinchKernels.Fields;
import org.pleat.examples.kernels.MiuraPinchKernels.Params;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

/** A Miura sheet pinched into a bowtie by the middle fifth of its left and right sides, as in miura-pinch.toml. */
public final class MiuraPinch {
    private static final Kernels KERNELS = new MiuraPinchKernels();
    private static final Parameters PARAMETERS = Parameters.of(KERNELS)
            .with(Params.c1, 5)
            .with(Params.d1, 0.01)
            .with(Params.d2, 0.01)
            .with(Params.d3, 0.1)
            .with(Params.L, 1.7);

    /** The sheet at one strain. The force is in units of the fold stiffness. */
    record Reading(double strain, double force, double leastAngle, double largestAngle) {}

    private MiuraPinch() {}

    public static void main(String[] arguments) {
        System.out.println("strain     force  theta_min  theta_max");
        for (Reading at : pinch(20, 0.2, 0.4, 0.6, 0.8)) {
            System.out.printf(
                    Locale.ROOT,
                    "%6.1f %9.4f %10.4f %10.4f%n",
                    at.strain(),
                    at.force(),
                    at.leastAngle(),
                    at.largestAngle());
        }
    }

    static List<Reading> pinch(int cells, double... strains) {
        double[] size = PARAMETERS.get(Params.size);
        Mesh mesh = Mesh.rectangle(size[0], size[1], cells, cells);
        Predicate<Point> middleFifth = point -> Math.abs(point.y() / size[1] - 0.5) < 0.1;
        Region leftPin = mesh.region("left").where(middleFifth);
        Region rightPin = mesh.region("right").where(middleFifth);
        Problem problem = Problem.of(KERNELS, mesh)
                .hold(Fields.y, leftPin.union(rightPin), MiuraPinch::mechanism)
                .penalty(0.1);
        try (Solver solver = new Solver(problem)) {
            return solver.follow(LoadPath.of(PARAMETERS, Params.strain, strains)).stream()
                    .map(solution -> read(solution, rightPin))
                    .toList();
        }
    }

    /** Where a point would go if the whole sheet folded evenly. */
    private static double[] mechanism(Location at, Parameters parameters) {
        double[] stretch = parameters.get(Params.stretch);
        return new double[] {stretch[0] * at.x(), stretch[1] * at.y()};
    }

    private static Reading read(Solution solution, Region rightPin) {
        Parameters parameters = solution.parameters();
        return new Reading(
                parameters.get(Params.strain),
                -solution.reaction(Fields.y.component(0), rightPin) / parameters.get(Params.d3),
                solution.minimum(Fields.theta),
                solution.maximum(Fields.theta));
    }
}
