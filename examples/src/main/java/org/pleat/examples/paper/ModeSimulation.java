package org.pleat.examples.paper;

import java.util.stream.Stream;
import org.pleat.examples.kernels.BiharmonicKernels;
import org.pleat.examples.kernels.MiuraKernels.Fields;
import org.pleat.examples.kernels.MiuraKernels.Params;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

/** A sheet with the value and slope of an exact mode as Dirichlet data on its whole boundary. */
record ModeSimulation(ExactMode exact, int cells) {
    /** A solution, and how many of the model's tangents were factorised on the way to it. */
    record Search(Solution solution, int factorisations) {}

    /** The paper's moduli for this study: the two constraints, and a little stiffness against any bending. */
    private Parameters parameters() {
        return exact.specimen()
                .parameters()
                .with(Params.L, 1)
                .with(Params.c1, 1)
                .with(Params.c2, 0.5)
                .with(Params.d1, 0.001)
                .with(Params.d2, 0)
                .with(Params.d3, 0);
    }

    /** The boundary data, with no starting guess. */
    private Problem problem() {
        Problem free = exact.specimen().problem(cells);
        Region boundary = free.mesh().boundary();
        return free.hold(Fields.y, boundary, this::position).slope(Fields.y, boundary, this::slope);
    }

    Solution solveFromExactFields() {
        Problem problem = problem().start(Fields.y, this::position).start(Fields.theta, this::angle);
        try (Solver solver = new Solver(problem)) {
            return solver.solve(parameters());
        }
    }

    /** Starts from the boundary data alone, by the paper's two-stage guess. */
    Search solveFromTwoStageGuess() {
        try (Solver solver = new Solver(problem().startInTwoStages(new BiharmonicKernels()))) {
            return new Search(solver.solve(parameters()), solver.factorisations());
        }
    }

    /** The largest difference between two solutions, in any component of y or in θ. */
    static double difference(Solution one, Solution other) {
        return Stream.<FieldPart>of(Fields.y.component(0), Fields.y.component(1), Fields.y.component(2), Fields.theta)
                .mapToDouble(part ->
                        one.maximum(node -> Math.abs(node.value(part) - other.at(new Point(node.x(), node.y()), part))))
                .max()
                .orElseThrow();
    }

    /** The distance between the simulated and the exact y. */
    double positionError(Sample sample) {
        Vector3 simulated = new Vector3(
                sample.value(Fields.y.component(0)),
                sample.value(Fields.y.component(1)),
                sample.value(Fields.y.component(2)));
        return simulated.minus(exactAt(sample).position()).length();
    }

    double angleError(Sample sample) {
        return Math.abs(sample.value(Fields.theta) - exactAt(sample).angle());
    }

    private Sheet.State exactAt(Sample sample) {
        return exact.at(new Point(sample.x(), sample.y()));
    }

    private double[] position(Location at, Parameters parameters) {
        return components(exact.at(at.point()).position());
    }

    private double[] slope(Location at, Parameters parameters) {
        Sheet.State state = exact.at(at.point());
        return components(state.alongX().times(at.normalX()).plus(state.alongY().times(at.normalY())));
    }

    private double[] angle(Location at, Parameters parameters) {
        return new double[] {exact.at(at.point()).angle()};
    }

    private static double[] components(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
