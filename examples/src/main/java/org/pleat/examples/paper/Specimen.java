package org.pleat.examples.paper;

import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.origami.Creases;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.Lattice;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;

/**
 * A model with values for its parameters, on a rectangle. It serves several models, so it reads their {@code size} and
 * what creases.energy declares by name.
 */
record Specimen(Kernels kernels, Parameters parameters) {
    /** The paper's α of the jump terms. */
    private static final double PENALTY = 0.1;

    Specimen with(Parameter parameter, double value) {
        return new Specimen(kernels, parameters.with(parameter, value));
    }

    double width() {
        return parameters.get("size[1]");
    }

    double height() {
        return parameters.get("size[2]");
    }

    /** The sheet on {@code cells} × {@code cells} crossed squares, without boundary conditions. */
    Problem problem(int cells) {
        return Problem.of(kernels, Mesh.rectangle(width(), height(), cells, cells))
                .penalty(PENALTY);
    }

    /** The folded pattern that the fields describe, with this many cells across. */
    FoldedPattern folded(Sheet fields, int cells) {
        return FoldedPattern.of(this::creases, lattice(cells), fields);
    }

    FoldedPattern folded(Solution solution, int cells) {
        Signature model = solution.signature();
        return folded(Sheet.of(solution, model.field("y"), model.field("theta")), cells);
    }

    /** The area of the domain that one of those cells covers. */
    double cellArea(int cells) {
        Creases rest = creases(0, new Point(0, 0));
        return rest.u().cross(rest.v()).length() * Math.pow(lattice(cells).scale(), 2);
    }

    /** The middle part of a side, as a share of its length. */
    Region pin(Mesh mesh, String side, double share) {
        double height = height();
        return mesh.region(side).where(point -> Math.abs(point.y() / height - 0.5) < share / 2);
    }

    private Lattice lattice(int cells) {
        return Lattice.across(this::creases, new Bounds(0, 0, width(), height()), cells);
    }

    private Creases creases(double angle, Point anywhere) {
        Parameters cell = parameters.with("angle", angle);
        return new Creases(
                vector(cell, "crease1"), vector(cell, "crease2"), vector(cell, "crease3"), vector(cell, "crease4"));
    }

    private static Vector3 vector(Parameters values, String name) {
        return new Vector3(values.get(name + "[1]"), values.get(name + "[2]"), values.get(name + "[3]"));
    }
}
