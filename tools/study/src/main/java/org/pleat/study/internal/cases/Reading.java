package org.pleat.study.internal.cases;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** One number that is read off a solution. It may use the parameters and the readings before it. */
sealed interface Reading {
    double of(Solution solution, Samplers samplers, ToDoubleFunction<Variable> known);

    /** The expressions that it evaluates. */
    default List<Scalar> expressions() {
        return List.of();
    }

    /** An integral, or with the area as its divisor a mean. */
    record OverCells(Scalar quantity, Subdomain cells, double divisor) implements Reading {
        @Override
        public double of(Solution solution, Samplers samplers, ToDoubleFunction<Variable> known) {
            return solution.integral(within(cells, samplers.of(quantity, known), 0)) / divisor;
        }

        @Override
        public List<Scalar> expressions() {
            return List.of(quantity);
        }
    }

    /** A minimum or a maximum. */
    record Extreme(Scalar quantity, Subdomain cells, boolean largest, Span place) implements Reading {
        @Override
        public double of(Solution solution, Samplers samplers, ToDoubleFunction<Variable> known) {
            ToDoubleFunction<Sample> inside = samplers.of(quantity, known);
            return largest
                    ? solution.maximum(within(cells, inside, Double.NEGATIVE_INFINITY))
                    : solution.minimum(within(cells, inside, Double.POSITIVE_INFINITY));
        }

        @Override
        public List<Scalar> expressions() {
            return List.of(quantity);
        }
    }

    /** The total of a term on a region. */
    record OfTerm(Model.Term term) implements Reading {
        @Override
        public double of(Solution solution, Samplers samplers, ToDoubleFunction<Variable> known) {
            return solution.energy(term.name());
        }
    }

    /** A value at a point, whose coordinates may follow the parameters. */
    record AtPoint(Scalar quantity, List<Scalar> coordinates, Span place) implements Reading {
        @Override
        public double of(Solution solution, Samplers samplers, ToDoubleFunction<Variable> known) {
            return solution.at(point(solution.mesh(), known), samplers.of(quantity, known));
        }

        @Override
        public List<Scalar> expressions() {
            return List.of(quantity);
        }

        /** Without coordinates, any point will do. */
        Point point(Mesh mesh, ToDoubleFunction<Variable> known) {
            if (coordinates.isEmpty()) {
                return mesh.centroid(0);
            }
            double[] at = Evaluator.evaluate(coordinates, known);
            Point point = Point.of(at);
            if (mesh.cellsAt(point).length == 0) {
                throw new InputException(place, "the point " + point + " is outside the mesh");
            }
            return point;
        }
    }

    /** The force of some supports. */
    record Reaction(Field.Component component, Region region) implements Reading {
        @Override
        public double of(Solution solution, Samplers samplers, ToDoubleFunction<Variable> known) {
            return solution.reaction(component, region);
        }
    }

    private static ToDoubleFunction<Sample> within(Subdomain cells, ToDoubleFunction<Sample> inside, double outside) {
        return sample -> cells.contains(sample.cell()) ? inside.applyAsDouble(sample) : outside;
    }
}
