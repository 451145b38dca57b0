package org.pleat.study.internal.origami;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.study.internal.cases.CaseExpressions;

/** Expressions in the angle, the position, the parameters and the data, at any point of a solution. */
final class LocalFormula {
    private final Evaluator evaluator;
    private final List<Variable> data;
    private final CaseExpressions expressions;
    private final Solution solution;
    private final boolean zoned;
    private @Nullable Parameters prepared;

    LocalFormula(List<Scalar> outputs, CaseExpressions expressions, Solution solution, boolean zoned) {
        evaluator = new Evaluator(outputs);
        data = Traversal.variables(outputs).stream()
                .filter(Scalar::dependsOnKnownFields)
                .map(Scalar::variable)
                .toList();
        this.expressions = expressions;
        this.solution = solution;
        this.zoned = zoned;
    }

    double[] at(double angle, Point point) {
        int[] cells = zoned ? solution.mesh().cellsAt(point) : new int[0];
        Parameters local = cells.length == 0 ? solution.parameters() : solution.parametersOn(cells[0]);
        if (!local.equals(prepared)) {
            evaluator.withParameters(expressions.lookUpIn(local));
            prepared = local;
        }
        double[] known = data.isEmpty() ? new double[0] : dataAt(point);
        return evaluator.at(variable -> variable instanceof Variable.Position position
                ? position.axis() == 0 ? point.x() : point.y()
                : data.contains(variable) ? known[data.indexOf(variable)] : angle);
    }

    /** Off the mesh, those of the nearest cell. */
    private double[] dataAt(Point point) {
        List<ToDoubleFunction<Sample>> readings = data.stream()
                .map(variable -> (Variable.Jet) variable.base())
                .<ToDoubleFunction<Sample>>map(jet -> sample -> sample.derivative(
                        solution.signature().field(jet.field()).component(jet.component()),
                        Derivative.along(jet.axes())))
                .toList();
        Mesh mesh = solution.mesh();
        return solution.at(point, readings)
                .or(() -> IntStream.range(0, mesh.cellCount())
                        .mapToObj(mesh::centroid)
                        .min(Comparator.comparingDouble(point::distanceTo))
                        .flatMap(nearest -> solution.at(nearest, readings)))
                .orElseThrow();
    }
}
