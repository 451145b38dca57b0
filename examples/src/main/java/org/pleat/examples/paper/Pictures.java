package org.pleat.examples.paper;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.templates.figure.Colouring;
import org.pleat.templates.figure.Scene;
import org.pleat.templates.figure.View;

/** Hands solutions and folded patterns to the figure library. */
final class Pictures {
    static final String ANGLE = "angle θ";

    /** High enough to see most of a strongly curved sheet. */
    static final View RAISED = new View(-28, 44);

    /** From near a pin, which shows both curvatures of a loaded sheet. */
    static final View FROM_A_PIN = new View(-58, 32);

    private static final double[] CORNERS = {0, 0, 1, 0, 0, 1};

    private Pictures() {}

    /** The deformed sheet, coloured by its angle. */
    static Scene deformed(Solution solution) {
        return shape(solution, UnaryOperator.identity()).coloured(angles(solution));
    }

    /** The deformed sheet after a rigid turn, uncoloured. */
    static Scene shape(Solution solution, UnaryOperator<Vector3> turn) {
        Field y = solution.signature().field("y");
        double[][] axes = new double[3][solution.mesh().vertexCount()];
        for (int axis = 0; axis < y.size(); axis++) {
            Field.Component component = y.component(axis);
            axes[axis] = atVertices(solution, sample -> sample.value(component));
        }
        Stream<Vector3> points =
                IntStream.range(0, axes[0].length).mapToObj(i -> new Vector3(axes[0][i], axes[1][i], axes[2][i]));
        return Scene.surface(coordinates(points.map(turn)), triangles(solution.mesh()));
    }

    static Colouring angles(Solution solution) {
        Field theta = solution.signature().field("theta");
        return Colouring.of(ANGLE, atVertices(solution, sample -> sample.value(theta)));
    }

    /** A quantity over the reference domain. */
    static Scene map(Solution solution, String title, ToDoubleFunction<Sample> quantity) {
        Mesh mesh = solution.mesh();
        double[] points = IntStream.range(0, mesh.vertexCount())
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(mesh.x(i), mesh.y(i), 0))
                .toArray();
        return Scene.surface(points, triangles(mesh)).coloured(Colouring.of(title, atVertices(solution, quantity)));
    }

    /** The pattern as plain paper. */
    static Scene paper(FoldedPattern pattern) {
        return Scene.folded(
                coordinates(pattern.vertices().stream()),
                pattern.panels().stream()
                        .flatMap(panel -> panel.corners().stream())
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** The pattern, with each cell coloured by its angle. */
    static Scene coloured(FoldedPattern pattern) {
        return paper(pattern).coloured(Colouring.of(ANGLE, Steps.of(pattern.panels(), FoldedPattern.Panel::angle)));
    }

    static double[] atVertices(Solution solution, ToDoubleFunction<Sample> quantity) {
        Mesh mesh = solution.mesh();
        double[] values = new double[mesh.vertexCount()];
        solution.forEachSample(
                CORNERS,
                sample -> values[mesh.cellVertex(sample.cell(), sample.index())] = quantity.applyAsDouble(sample));
        return values;
    }

    private static int[] triangles(Mesh mesh) {
        return IntStream.range(0, 3 * mesh.cellCount())
                .map(i -> mesh.cellVertex(i / 3, i % 3))
                .toArray();
    }

    private static double[] coordinates(Stream<Vector3> points) {
        return points.flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z())).toArray();
    }
}
