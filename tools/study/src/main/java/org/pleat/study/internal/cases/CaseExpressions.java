package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Placement;

/** Evaluates a case's entries in the model's terms, and checks that each has the form that its place calls for. */
public final class CaseExpressions {
    private final Model model;
    private final CaseParameters parameters;
    private final @Nullable Variable load;
    private boolean looksBack;
    private final List<Scalar> conditions = new ArrayList<>();
    private final List<Map.Entry<Entry, Tensor>> withoutAdjoint = new ArrayList<>();

    /** The entries that were worked out once, and their expressions. */
    private final List<Map.Entry<Entry, Tensor>> settled = new ArrayList<>();

    /** @param load the path's parameter, if there is a path */
    CaseExpressions(Model model, CaseParameters parameters, @Nullable Variable load) {
        this.model = model;
        this.parameters = parameters;
        this.load = load;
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

    int dimension() {
        return model.definitions().dimension();
    }

    int rankOf(Entry entry) {
        return model.evaluate(entry.expression(), parameters).rank();
    }

    public double constant(Entry entry) {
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
        withoutAdjoint.add(Map.entry(entry, Tensor.of(value.get(0))));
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
        checkUses(entry, value, false, false, false);
        checkStaysPut(entry, value);
        Evaluator evaluator = new Evaluator(value.entries()).withParameters(parameters.valuesWith(Map.of()));
        return point -> evaluator.at(variable -> coordinate(variable, new Location(point)))[0] != 0;
    }

    /** Data of some kind for a field or a component. On edges, the name {@code normal} is the outward normal. */
    Data data(Entry entry, Condition.Kind kind, FieldPart part, @Nullable Region region, Signature signature) {
        Tensor written = model.evaluate(entry.expression(), parameters);
        List<Integer> shape = part instanceof Field field && field.vector() ? List.of(field.size()) : List.of();
        Tensor value = written.fitTo(shape)
                .orElseThrow(() -> entry.error(
                        "'" + part + "' is " + Tensor.describe(shape) + ", but this is " + written.describe()));
        boolean bound = kind == Condition.Kind.MIN || kind == Condition.Kind.MAX;
        checkUses(entry, value, region != null && region.points().isEmpty(), kind != Condition.Kind.DATA, bound);
        if (region != null
                && !region.edges().allMatch(region.mesh()::isBoundary)
                && value.entries().stream().anyMatch(Scalar::dependsOnNormal)) {
            throw entry.error("this region has edges inside the mesh, where no normal points outward");
        }
        if (value.entries().stream().anyMatch(one -> one.dependsOnKnownFields() || one.uses(Variable.Tag.PREVIOUS))) {
            looksBack |= value.entries().stream().anyMatch(one -> one.uses(Variable.Tag.PREVIOUS));
            for (Scalar leaf : Traversal.variables(value.entries())) {
                if (kind == Condition.Kind.VALUE
                        && leaf.variable().base() instanceof Variable.Jet jet
                        && (jet.order() > 0 || signature.field(jet.field()).degree() == 0)) {
                    throw entry.error("a held value cannot use P0 data or a gradient, which jump at the nodes");
                }
            }
        }
        conditions.addAll(value.entries());
        if (kind == Condition.Kind.SLOPE) {
            withoutAdjoint.add(Map.entry(entry, value));
        }
        return data(value, signature);
    }

    Data data(Tensor value, Signature signature) {
        return new WrittenData(model, new Samplers(signature, parameters), value.entries());
    }

    /** The terms of the energy, and the data of the conditions that have been read. */
    List<Scalar> loading() {
        return Stream.concat(model.terms().stream().map(Model.Term::density), conditions.stream())
                .toList();
    }

    /** A scalar function of the position, the parameters and the data. */
    public Scalar field(Entry entry) {
        Tensor value = model.evaluate(entry.expression(), parameters);
        if (value.rank() != 0 || value.isCondition()) {
            throw entry.error("'" + entry.name() + "' must be a scalar, but this is " + value.describe());
        }
        checkUses(entry, value, false, true, false);
        return value.scalar();
    }

    /** A function of the position that is worked out once, for each component of a shape. A scalar stands for all of them. */
    Function<Point, double[]> ofPosition(Entry entry, List<Integer> shape) {
        Tensor written = model.evaluate(entry.expression(), parameters);
        Tensor value = (written.rank() == 0 ? Tensor.tabulate(shape, unused -> written.scalar()) : written)
                .fitTo(shape)
                .orElseThrow(() -> entry.error("'" + entry.name() + "' must be " + Tensor.describe(shape)
                        + ", but this is " + written.describe()));
        checkUses(entry, value, false, false, false);
        checkStaysPut(entry, value);
        Evaluator evaluator = new Evaluator(value.entries()).withParameters(parameters.valuesWith(Map.of()));
        return point -> evaluator.at(variable -> coordinate(variable, new Location(point)));
    }

    /** Refuses a held slope or a penalty that depends on what is designed. */
    void requireAdjoints(Predicate<Variable> designed) {
        for (Map.Entry<Entry, Tensor> one : withoutAdjoint) {
            if (Traversal.variables(one.getValue().entries()).stream()
                    .anyMatch(leaf -> designed.test(leaf.variable()))) {
                throw one.getKey()
                        .error("'" + one.getKey().name() + "' depends on what is designed, and has no adjoint")
                        .help("a stiff term on facets can hold a slope, and the automatic penalty follows a design");
            }
        }
    }

    /** Whether any bound has used {@code previous}. */
    boolean looksBack() {
        return looksBack;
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
        checkUses(entry, value, false, false, false);
        return value;
    }

    /** Refuses a parameter that the mesh, or anything else that is worked out once, depends on. */
    void requireUnsettled(Variable parameter) {
        for (Map.Entry<Entry, Tensor> one : settled) {
            if (parameters.follows(one.getValue().entries(), parameter)) {
                throw one.getKey()
                        .error("there are no derivatives by '" + parameters.handle(parameter) + "', because '"
                                + one.getKey().name() + "' depends on it")
                        .help(
                                "a parameter that moves the mesh or its regions can be swept, but not fitted or designed");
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

    /** Refuses the unknowns, and the normal, the data and the previous values unless they are allowed. */
    static void checkUses(Entry entry, Tensor value, boolean normal, boolean data, boolean previous) {
        for (Scalar one : value.entries()) {
            if (one.dependsOnFields()) {
                throw entry.error("'" + entry.name() + "' cannot depend on a field")
                        .help(
                                "a load that follows the solution belongs in the energy, as a term on cells, facets or points");
            }
            if (one.uses(Variable.Tag.PREVIOUS) && !previous) {
                throw entry.error("'" + entry.name() + "' cannot use 'previous'")
                        .help("the energy, [bounds] and [measures] can");
            }
            if (one.dependsOnKnownFields() && !data) {
                throw entry.error("'" + entry.name() + "' cannot depend on a data field");
            }
            if (!normal || one.uses(Variable.Tag.ACROSS) || one.uses(Variable.Tag.RATE)) {
                Placement.inCells(one, entry.span());
            }
        }
    }

    /** The position or the normal. */
    static double coordinate(Variable variable, Location location) {
        if (variable instanceof Variable.Position position) {
            return location.point().coordinate(position.axis());
        }
        return location.normal().coordinate(((Variable.Normal) variable).axis());
    }
}
