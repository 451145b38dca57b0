package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;

/** Evaluates a case's entries in the model's terms, and checks that each has the form that its place calls for. */
public final class CaseExpressions {
    private final Model model;
    private final CaseParameters parameters;
    private final @Nullable Variable load;
    private final Tensor normal;

    /** The entries that were worked out once, and their expressions. */
    private final List<Map.Entry<Entry, Tensor>> settled = new ArrayList<>();

    /** @param load the path's parameter, if there is a path */
    CaseExpressions(Model model, CaseParameters parameters, @Nullable Variable load) {
        this.model = model;
        this.parameters = parameters;
        this.load = load;
        normal = Tensor.tabulate(List.of(2), axis -> model.graph().placeholder("normal"));
    }

    /** Numbers that are worked out once, before the path starts. */
    double[] constants(Entry entry, List<Integer> shape) {
        Tensor value = uniform(entry, shape);
        checkStaysPut(entry, value);
        double[] numbers = Evaluator.evaluate(value.entries(), parameters.valuesWith(Map.of()));
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw entry.error("'" + entry.name() + "' is not finite");
        }
        return numbers;
    }

    double constant(Entry entry) {
        return constants(entry, List.of())[0];
    }

    /** Whole numbers from 1 upwards. */
    public int[] counts(Entry entry, List<Integer> shape) {
        double[] numbers = constants(entry, shape);
        if (!Arrays.stream(numbers).allMatch(n -> n >= 1 && n == (int) n)) {
            throw entry.error("'" + entry.name() + "' takes whole numbers from 1 to " + Integer.MAX_VALUE);
        }
        return Arrays.stream(numbers).mapToInt(n -> (int) n).toArray();
    }

    int count(Entry entry) {
        return counts(entry, List.of())[0];
    }

    /** A number that follows the parameters. */
    ToDoubleFunction<Parameters> number(Entry entry) {
        List<Scalar> value = uniform(entry, List.of()).entries();
        return current -> Evaluator.evaluate(value, lookUpIn(current))[0];
    }

    /** The value at the start of the path of a number that follows the parameters. */
    double initial(Entry entry) {
        return Evaluator.evaluate(uniform(entry, List.of()).entries(), parameters.valuesWith(Map.of()))[0];
    }

    /** A test of the position. */
    Predicate<Point> test(Entry entry) {
        Tensor value = model.evaluate(entry.expression(), parameters);
        if (!value.isCondition()) {
            throw entry.error("expected a condition such as x[1] < 0.5, but this is " + value.describe());
        }
        checkUsesNoField(entry, value);
        checkStaysPut(entry, value);
        Evaluator evaluator = new Evaluator(value.entries()).withParameters(parameters.valuesWith(Map.of()));
        return point ->
                evaluator.at(variable -> coordinate(variable, new Location(point.x(), point.y(), 0, 0)))[0] != 0;
    }

    /** Data for a field or a component. On edges, the name {@code normal} is the outward normal. */
    Data data(Entry entry, FieldPart part, @Nullable Region region) {
        Tensor written = model.evaluate(entry.expression(), region != null ? withNormal() : parameters);
        List<Integer> shape = part instanceof Field field && field.vector() ? List.of(field.size()) : List.of();
        Tensor value = written.fitTo(shape)
                .orElseThrow(() -> entry.error(
                        "'" + part + "' is " + Tensor.describe(shape) + ", but this is " + written.describe()));
        checkUsesNoField(entry, value);
        if (region != null
                && !region.edges().allMatch(region.mesh()::isBoundary)
                && !Collections.disjoint(Traversal.variables(value.entries()), normal.entries())) {
            throw entry.error("this region has edges inside the mesh, where no normal points outward");
        }
        Evaluator evaluator = new Evaluator(value.entries());
        boolean uniform = value.entries().stream().allMatch(Scalar::isUniform);
        return new Data() {
            private @Nullable Parameters prepared;

            @Override
            public double[] at(Location location, Parameters current) {
                if (!current.equals(prepared)) {
                    evaluator.withParameters(lookUpIn(current));
                    prepared = current;
                }
                return evaluator.at(variable -> coordinate(variable, location));
            }

            @Override
            public boolean isUniform() {
                return uniform;
            }
        };
    }

    public ToDoubleFunction<Variable> lookUpIn(Parameters current) {
        return variable -> current.get(parameters.handle(variable));
    }

    /** An expression of the parameters alone. */
    Tensor uniform(Entry entry, List<Integer> shape) {
        Tensor value = model.evaluate(entry.expression(), parameters);
        if (!value.shape().equals(shape) || value.isCondition()) {
            throw entry.error(
                    "'" + entry.name() + "' must be " + Tensor.describe(shape) + ", but this is " + value.describe());
        }
        if (!value.entries().stream().allMatch(Scalar::isUniform)) {
            throw entry.error("'" + entry.name() + "' cannot depend on the position or on a field");
        }
        return value;
    }

    /** Refuses a parameter that the mesh, or anything else that is worked out once, depends on. */
    void requireUnsettled(Variable parameter) {
        for (Map.Entry<Entry, Tensor> one : settled) {
            if (parameters.follows(one.getValue().entries(), parameter)) {
                throw one.getKey()
                        .error("there are no derivatives by '" + parameters.handle(parameter) + "', because '"
                                + one.getKey().name() + "' depends on it")
                        .help("a parameter that moves the mesh or its regions can be swept, but not fitted");
            }
        }
    }

    private void checkStaysPut(Entry entry, Tensor value) {
        settled.add(Map.entry(entry, value));
        if (load != null && parameters.follows(value.entries(), load)) {
            throw entry.error("'" + entry.name()
                    + "' is fixed before the path starts, so it cannot depend on the path's parameter '"
                    + parameters.handle(load) + "'");
        }
    }

    private static void checkUsesNoField(Entry entry, Tensor value) {
        if (value.entries().stream().anyMatch(Scalar::dependsOnFields)) {
            throw entry.error("'" + entry.name() + "' cannot depend on a field")
                    .help("a load that follows the solution belongs in the energy, as a term");
        }
    }

    private double coordinate(Variable variable, Location location) {
        if (variable instanceof Variable.Position position) {
            return position.axis() == 0 ? location.x() : location.y();
        }
        return variable.equals(normal.get(0).variable()) ? location.normalX() : location.normalY();
    }

    private Vocabulary withNormal() {
        return new Vocabulary() {
            @Override
            public Optional<Tensor> lookUp(Expr.Name name) {
                return parameters
                        .lookUp(name)
                        .or(() -> name.name().equals("normal") ? Optional.of(normal) : Optional.empty());
            }

            @Override
            public Collection<String> names() {
                return Stream.concat(parameters.names().stream(), Stream.of("normal"))
                        .toList();
            }
        };
    }
}
