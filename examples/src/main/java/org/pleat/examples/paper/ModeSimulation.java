package org.pleat.examples.paper;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.pleat.examples.kernels.MiuraKernels.Fields;
import org.pleat.examples.kernels.MiuraKernels.Params;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

/** A sheet whose whole boundary is held on an exact mode, in value and in slope. Its inside should find the mode. */
record ModeSimulation(ExactMode exact, int cells) {
    /** The paper's moduli for this study: the two constraints, and a little stiffness against any bending. */
    Parameters parameters() {
        return exact.sheet()
                .parameters()
                .with(Params.L, 1)
                .with(Params.c1, 1)
                .with(Params.c2, 0.5)
                .with(Params.d1, 0.001)
                .with(Params.d2, 0)
                .with(Params.d3, 0);
    }

    /** The boundary data, with no starting guess. */
    Problem problem() {
        Problem sheet = exact.sheet().problem(cells);
        Region boundary = sheet.mesh().boundary();
        return sheet.hold(Fields.y, boundary, this::position).slope(Fields.y, boundary, this::slope);
    }

    Solution solveFromExactFields() {
        Problem problem = problem().start(Fields.y, this::position).start(Fields.theta, this::angle);
        try (Solver solver = new Solver(problem)) {
            return solver.solve(parameters());
        }
    }

    /** The distance between the simulated and the exact y. */
    double positionError(Sample sample) {
        Vector3D simulated = new Vector3D(
                sample.value(Fields.y.component(0)),
                sample.value(Fields.y.component(1)),
                sample.value(Fields.y.component(2)));
        return simulated.distance(exactAt(sample).position());
    }

    double angleError(Sample sample) {
        return Math.abs(sample.value(Fields.theta) - exactAt(sample).angle());
    }

    private ExactMode.State exactAt(Sample sample) {
        return exact.at(new Point(sample.x(), sample.y()));
    }

    private double[] position(Location at, Parameters parameters) {
        return exact.at(at.point()).position().toArray();
    }

    private double[] slope(Location at, Parameters parameters) {
        ExactMode.State state = exact.at(at.point());
        return new Vector3D(at.normalX(), state.alongX(), at.normalY(), state.alongY()).toArray();
    }

    private double[] angle(Location at, Parameters parameters) {
        return new double[] {exact.at(at.point()).angle()};
    }
}
