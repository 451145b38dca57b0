package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.element.Routine.Output;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.Magnitudes;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointEvaluator.Quantity;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Builds the program of a {@link org.pleat.runtime.kernel.PointEvaluator}. It comes last, and computes all constants. */
final class PointProgram {
    static final Array STATE = new Array("state", Array.Role.ARGUMENT, "");
    static final Array PARAMETERS = new Array("parameters", Array.Role.ARGUMENT, "");
    static final Array OUT = new Array("out", Array.Role.ARGUMENT, "");

    private final Program program = new Program();
    private final Map<Enum<?>, Procedure> cases = new LinkedHashMap<>();
    private final WeakForm form;
    private final Labels labels;
    private final State state;
    private final List<Scalar> parameters;

    private PointProgram(WeakForm form, Labels labels, State state) {
        this.form = form;
        this.labels = labels;
        this.state = state;
        parameters = Formulas.parametersOf(form.model());
    }

    static Program of(WeakForm form, Labels labels, State state) {
        return new PointProgram(form, labels, state).build();
    }

    private Program build() {
        Model model = form.model();
        List<Slot> slots = form.layout().slots();
        IntFunction<String> term = i -> model.terms().get(i).name();
        IntFunction<String> component =
                i -> form.layout().allSlots().get(i).component().toString();
        add(
                Quantity.DENSITIES,
                "densities",
                "The terms of the density.",
                listing(form.density().energies(), term),
                state);
        List<Output> stresses = new ArrayList<>();
        form.density()
                .residual()
                .forEach((jet, stress) ->
                        stresses.add(new Output(OUT.at(((Jet) jet).index()), stress, "dW/d(" + jet + ")")));
        add(Quantity.STRESSES, "stresses", "The density's derivatives by the jets.", stresses, state);
        add(
                Quantity.SMOOTHNESS,
                "smoothness",
                "Whether each term can be differentiated twice.",
                listing(form.smoothness(), term),
                state);
        List<Scalar> rest = Stream.concat(model.fields().stream(), model.data().stream())
                .flatMap(field -> field.rest().entries().stream())
                .toList();
        add(
                Quantity.REST_VALUES,
                "restValues",
                "The fields at rest, and the defaults of the data.",
                listing(rest, component),
                state);
        add(
                Quantity.BENDING_STIFFNESS,
                "bendingStiffness",
                "A bound on each moment's growth with the curvature across a facet.",
                listing(slots.stream().map(form::bendingStiffness).toList(), component),
                state);
        addStiffnessDerivatives();
        List<Output> curved = new ArrayList<>();
        form.curvedRest()
                .jets()
                .forEach((jet, value) -> curved.add(new Output(OUT.at(jet.index()), value, jet.toString())));
        if (!curved.isEmpty()) {
            add(
                    Quantity.CURVED_REST,
                    "curvedRest",
                    "The jets of the rest values that are taken exactly.",
                    curved,
                    state);
        }
        addDefaults();
        addConstants();
        program.reserve(STATE, state.size());
        program.reserve(PARAMETERS, 3 * parameters.size() + model.fields().size());
        program.reserve(
                OUT,
                Math.max(
                        Math.max(parameters.size(), model.terms().size()),
                        form.layout().position(0)));
        program.export(new Program.Dispatch("compute", Quantity.class, List.of(), cases));
        return program;
    }

    private void addStiffnessDerivatives() {
        int jets = form.layout().position(0);
        List<Output> outputs = new ArrayList<>();
        for (Slot slot :
                form.rates().isEmpty() ? List.<Slot>of() : form.layout().bendingSlots()) {
            Scalar stiffness = form.bendingStiffness(slot);
            int first = slot.index() * (jets + parameters.size());
            form.rates()
                    .byData(stiffness, form.inputs(), form.calculus())
                    .forEach((jet, value) -> outputs.add(
                            new Output(OUT.at(first + ((Jet) jet).index()), value, slot.component() + " by " + jet)));
            for (Scalar parameter : form.rates().ofParameters().keySet()) {
                outputs.add(new Output(
                        OUT.at(first + jets + parameters.indexOf(parameter)),
                        form.calculus().derivative(stiffness, parameter),
                        slot.component() + " by " + labels.of(parameter).orElseThrow()));
            }
        }
        if (!outputs.isEmpty()) {
            add(
                    Quantity.STIFFNESS_DERIVATIVES,
                    "stiffnessDerivatives",
                    "Those of the bending stiffness, by the data and the parameters.",
                    outputs,
                    state);
        }
        if (!form.rates().isEmpty()) {
            program.reserve(OUT, form.layout().slots().size() * (jets + parameters.size()));
        }
    }

    /** A default may use other parameters, whose nodes are older than its own. */
    private void addDefaults() {
        Graph graph = form.model().graph();
        List<Scalar> defaults = form.model().parameters().stream()
                .flatMap(parameter -> parameter.initial().entries().stream())
                .toList();
        Map<Scalar, Scalar> flags = new HashMap<>();
        Map<Scalar, Scalar> values = new HashMap<>();
        IntStream.range(0, parameters.size())
                .boxed()
                .sorted(Comparator.comparing(i -> parameters.get(i).id()))
                .forEach(i -> {
                    Scalar given = graph.placeholder("given");
                    Scalar otherwise = Traversal.substitute(List.of(defaults.get(i)), values)
                            .get(0);
                    flags.put(parameters.get(i), given);
                    values.put(
                            parameters.get(i),
                            graph.apply(
                                    Op.SELECT,
                                    graph.apply(Op.EQUAL, given, graph.one()),
                                    parameters.get(i),
                                    otherwise));
                });
        add(
                Quantity.DEFAULTS,
                "defaults",
                "Each parameter, or its default if it is not given.",
                listing(
                        parameters.stream().map(values::get).toList(),
                        i -> form.signature().parameters().get(i).name()),
                parametersAnd(flags, "_given"));
    }

    private void addConstants() {
        List<Scalar> constants = state.constants();
        List<Output> outputs = IntStream.range(0, constants.size())
                .mapToObj(i -> new Output(State.CONSTANTS.at(i), constants.get(i), ""))
                .toList();
        add(
                Quantity.CONSTANTS,
                "prepare",
                "Does the work that depends on the parameters alone.",
                outputs,
                parametersAnd(form.rates().ofParameters(), "_rate"));
        program.reserve(State.CONSTANTS, constants.size());
    }

    /** The parameters, followed by a second number for each, by the fields' sizes, and by their previous values. */
    private Leaves parametersAnd(Map<Scalar, Scalar> seconds, String suffix) {
        Map<Scalar, Leaves.Leaf> leaves = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            String name = labels.of(parameters.get(i)).orElseThrow();
            leaves.put(parameters.get(i), new Leaves.Leaf(PARAMETERS.at(i), name));
            leaves.put(
                    form.model().tagged(Variable.Tag.PREVIOUS, parameters.get(i)),
                    new Leaves.Leaf(
                            PARAMETERS.at(2 * parameters.size()
                                    + form.signature().fields().size()
                                    + i),
                            "previous_" + name));
            Scalar second = seconds.get(parameters.get(i));
            if (second != null) {
                leaves.put(second, new Leaves.Leaf(PARAMETERS.at(parameters.size() + i), name + suffix));
            }
        }
        List<Field> fields = form.signature().fields();
        for (int i = 0; i < fields.size(); i++) {
            leaves.put(
                    Magnitudes.sizeOf(fields.get(i), form.model().graph()),
                    new Leaves.Leaf(
                            PARAMETERS.at(2 * parameters.size() + i),
                            fields.get(i).name() + "_size"));
        }
        return Leaves.of(leaves);
    }

    private void add(Quantity quantity, String name, String description, List<Output> outputs, Leaves leaves) {
        Routine routine = new Routine(name, description, List.of(), null, outputs);
        cases.put(quantity, RoutineBuilder.build(program, routine, leaves, labels));
    }

    private static List<Output> listing(List<Scalar> values, IntFunction<String> meaning) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Output(OUT.at(i), values.get(i), meaning.apply(i)))
                .toList();
    }
}
