package org.pleat.examples.paper;

import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** A model with values for its parameters, on the paper's domain: a rectangle with the shape of one cell at rest. */
record Sheet(Kernels kernels, Parameters parameters) {
    /** The paper's α of the jump terms. */
    private static final double PENALTY = 0.1;

    Sheet with(Parameter parameter, double value) {
        return new Sheet(kernels, parameters.with(parameter, value));
    }

    double width() {
        return parameters.get("size[1]");
    }

    double height() {
        return parameters.get("size[2]");
    }

    /** The sheet on {@code cells} × {@code cells} crossed squares, with nothing held yet. */
    Problem problem(int cells) {
        return Problem.of(kernels, Mesh.rectangle(width(), height(), cells, cells))
                .penalty(PENALTY);
    }

    /** The middle part of a side, as a share of its length. */
    Region pin(Mesh mesh, String side, double share) {
        double height = height();
        return mesh.region(side).where(point -> Math.abs(point.y() / height - 0.5) < share / 2);
    }
}
