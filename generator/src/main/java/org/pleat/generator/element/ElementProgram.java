package org.pleat.generator.element;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Input.Operator;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.Magnitudes;
import org.pleat.generator.form.Measure;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.PointData;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.model.Model;

/**
 * Builds the program of a {@link org.pleat.runtime.kernel.Tabulator}: a kernel for each quantity and measure. Integrals
 * that share a quadrature rule are added up at each point, and contracted together.
 */
final class ElementProgram {
    static final Array STATE = new Array("state", Array.Role.WORK, "The inputs of the integrand at the point in hand.");

    private final Program program = new Program();
    private final WeakForm form;
    private final Graph graph;
    private final KernelBuilder kernels;
    private final Magnitudes magnitudes;

    private ElementProgram(WeakForm form, Shape shape, Labels labels, State state) {
        this.form = form;
        graph = form.model().graph();
        magnitudes = new Magnitudes(form);
        kernels = new KernelBuilder(program, form, shape, labels, state);
    }

    /** The integrals over cells and their boundaries. */
    static Program ofCells(WeakForm form, Labels labels, State state) {
        Function<Measure, List<Integral>> over = measure -> form.integrals().stream()
                .filter(integral -> integral.measure() == measure)
                .toList();
        return of(
                form,
                new Shape(form.layout(), null),
                over.apply(Measure.CELLS),
                over.apply(Measure.CELL_BOUNDARIES),
                labels,
                state);
    }

    /** One integral over facets or points. */
    static Program ofRegion(WeakForm form, Integral integral, Labels labels, State state) {
        return of(
                form,
                new Shape(
                        form.layout(),
                        new PointData(form.layout(), integral.measure().sides())),
                List.of(integral),
                List.of(),
                labels,
                state);
    }

    private static Program of(
            WeakForm form, Shape shape, List<Integral> inside, List<Integral> around, Labels labels, State state) {
        ElementProgram builder = new ElementProgram(form, shape, labels, state);
        builder.export(inside, "cell", shape.point() == null ? "cell" : "point", List.of());
        builder.export(around, "facet", "facet", List.of(Points.FACET));
        Program program = builder.program;
        program.reserve(STATE, state.size());
        program.reserve(Interpolation.DOFS, shape.nodalValues());
        for (Quantity quantity : Quantity.values()) {
            program.reserve(
                    Contraction.OUT, quantity.size(form.signature(), form.layout(), shape.rows(), shape.columns()));
        }
        return program;
    }

    private void export(List<Integral> all, String dispatch, String entity, List<String> parameters) {
        boolean onCells = all.contains(form.density());
        Map<Enum<?>, Procedure> cases = new LinkedHashMap<>();
        for (Quantity quantity : Quantity.values()) {
            Map<Points, Integrand> integrands = new LinkedHashMap<>();
            all.stream()
                    .filter(integral -> (integral.role() == Integral.Role.KINETIC) == (quantity == Quantity.MASS))
                    .collect(groupingBy(
                            integral -> Points.of(
                                    integral.measure(),
                                    integral.degree(),
                                    form.layout().dimension()),
                            LinkedHashMap::new,
                            toList()))
                    .forEach((points, integrals) -> integrands.put(points, integrand(quantity, integrals, onCells)));
            if (quantity == Quantity.REQUIREMENTS && onCells) {
                integrands.put(
                        new Points(
                                Points.Kind.NODES,
                                form.layout().highestDegree(),
                                form.layout().dimension()),
                        failures(true));
            }
            if (quantity != Quantity.MAGNITUDES) {
                integrands.values().forEach(integrand -> integrand.map(form.curvedRest()::ofDisplacement));
            }
            integrands
                    .values()
                    .removeIf(integrand -> integrand.values().stream().allMatch(Scalar::isZero));
            if (!integrands.isEmpty()) {
                String words = quantity.name().toLowerCase(Locale.ROOT).replace('_', ' ');
                String word = Pattern.compile("(?:^| )(.)")
                        .matcher(words)
                        .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT));
                cases.put(
                        quantity,
                        kernels.build(
                                entity + word,
                                "The " + words + " on one " + entity + ".",
                                integrands,
                                quantity != Quantity.REQUIREMENTS,
                                onCells ? 0 : form.model().terms().size()));
            }
        }
        program.export(new Program.Dispatch(dispatch, Quantity.class, parameters, cases));
    }

    private Integrand integrand(Quantity quantity, List<Integral> integrals, boolean onCells) {
        return switch (quantity) {
            case ENERGY -> onCells ? terms() : energy(integrals);
            case RESIDUAL -> Integrand.ofVector(sum(integrals, Integral::residual));
            case TANGENT, MASS -> Integrand.ofMatrix(Integrand.Columns.UNKNOWNS, matrix(integrals, this::tangent));
            case DATA_TANGENT ->
                Integrand.ofMatrix(Integrand.Columns.KNOWN_FIELDS, matrix(integrals, Integral::byData));
            case PENALTY_TANGENT -> Integrand.ofVector(Integrand.Columns.FACETS, sum(integrals, this::byPenalty));
            case RATE -> Integrand.ofVector(sum(integrals, this::rate));
            case MAGNITUDES -> Integrand.ofVector(sum(integrals, this::magnitudes));
            case REQUIREMENTS -> onCells ? failures(false) : Integrand.ofScalars(List.of(), List.of());
        };
    }

    private Map<Operator, Scalar> rate(Integral integral) {
        Map<Operator, Scalar> rates = new TreeMap<>(integral.rate());
        integral.residual()
                .forEach((row, value) -> rates.merge(row, form.curvedRest().rate(value, form.rates()), Scalar::plus));
        return rates;
    }

    private Map<Operator, Scalar> magnitudes(Integral integral) {
        Map<Operator, Scalar> bounds = new TreeMap<>();
        integral.residual()
                .forEach((row, value) -> bounds.put(
                        new Input.Magnitude(row),
                        magnitudes.of(form.curvedRest().ofDisplacement(value))));
        return bounds;
    }

    private Integrand terms() {
        return Integrand.ofScalars(
                form.density().energies(),
                form.model().terms().stream().map(Model.Term::name).toList());
    }

    private Integrand energy(List<Integral> integrals) {
        Scalar sum = integrals.stream()
                .flatMap(integral -> integral.energies().stream())
                .reduce(graph.zero(), Scalar::plus);
        return Integrand.ofScalars(List.of(sum), List.of(""));
    }

    /** A requirement that uses no derivative also has a meaning at the nodes, except where it is 0/0, as on an axis. */
    private Integrand failures(boolean atNodes) {
        List<Model.Requirement> requirements = form.model().requirements();
        return Integrand.ofScalars(
                requirements.stream()
                        .map(Model.Requirement::condition)
                        .map(condition -> atNodes && usesDerivative(condition)
                                ? graph.zero()
                                : graph.apply(
                                        Op.SELECT,
                                        atNodes ? orUndefined(condition) : condition,
                                        graph.zero(),
                                        graph.one()))
                        .toList(),
                requirements.stream()
                        .map(requirement -> requirement.span().fileAndLine())
                        .toList());
    }

    private Scalar orUndefined(Scalar condition) {
        Scalar either = condition;
        for (Scalar node : Traversal.operandsFirst(List.of(condition), n -> n.op().isCondition())) {
            for (Scalar side : node.operands()) {
                if (!side.op().isCondition() && side.dependsOnPosition()) {
                    either = graph.apply(Op.OR, either, graph.apply(Op.NOT, graph.apply(Op.EQUAL, side, side)));
                }
            }
        }
        return either;
    }

    private boolean usesDerivative(Scalar condition) {
        return form.inputs().behind(List.of(condition)).stream()
                .anyMatch(input -> input instanceof Jet jet && jet.derivative().order() > 0);
    }

    /**
     * The symmetry term's derivative by the jump is the transpose of the consistency term's tangent. So that counts twice,
     * and the runtime takes the symmetric part.
     */
    private SortedMap<Operator, SortedMap<Operator, Scalar>> tangent(Integral integral) {
        if (integral.role() != Integral.Role.CONSISTENCY || form.signature().scheme() != Scheme.SYMMETRIC) {
            return integral.tangent();
        }
        SortedMap<Operator, SortedMap<Operator, Scalar>> twice = new TreeMap<>();
        integral.tangent().forEach((row, entries) -> {
            SortedMap<Operator, Scalar> doubled = new TreeMap<>(entries);
            doubled.replaceAll((column, entry) -> graph.constant(2).times(entry));
            twice.put(row, doubled);
        });
        return twice;
    }

    private Map<Operator, Scalar> byPenalty(Integral integral) {
        Map<Operator, Scalar> derivatives = new TreeMap<>();
        if (integral.role() == Integral.Role.PENALTY && !form.rates().isEmpty()) {
            integral.residual()
                    .forEach((row, flux) -> derivatives.put(
                            row,
                            form.calculus()
                                    .derivative(
                                            flux,
                                            form.inputs()
                                                    .variable(new Input.Known(Input.Known.Kind.PENALTY, row.slot())))));
        }
        return derivatives;
    }

    private static SortedMap<Operator, SortedMap<Operator, Scalar>> matrix(
            List<Integral> integrals,
            Function<Integral, SortedMap<Operator, SortedMap<Operator, Scalar>>> coefficients) {
        SortedMap<Operator, SortedMap<Operator, Scalar>> sum = new TreeMap<>();
        for (Integral integral : integrals) {
            coefficients
                    .apply(integral)
                    .forEach((row, entries) -> entries.forEach((column, entry) ->
                            sum.computeIfAbsent(row, unused -> new TreeMap<>()).merge(column, entry, Scalar::plus)));
        }
        return sum;
    }

    private static SortedMap<Operator, Scalar> sum(
            List<Integral> integrals, Function<Integral, Map<Operator, Scalar>> coefficients) {
        SortedMap<Operator, Scalar> sum = new TreeMap<>();
        integrals.forEach(
                integral -> coefficients.apply(integral).forEach((row, value) -> sum.merge(row, value, Scalar::plus)));
        sum.values().removeIf(Scalar::isZero);
        return sum;
    }
}
