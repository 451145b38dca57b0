package org.pleat.generator.form;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pleat.generator.form.Input.Geometric;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/** The graph's variable for each {@link Input}, and back. */
public final class Inputs {
    private final Graph graph;
    private final Map<Input, Scalar> variables = new HashMap<>();
    private final Map<Scalar, Input> inputs = new HashMap<>();

    Inputs(Graph graph, Layout layout) {
        this.graph = graph;
        for (Layout.Slot slot : layout.allSlots()) {
            boolean unknown = slot.index() < layout.slots().size();
            for (Derivative derivative : layout.jets()) {
                Jet jet = new Jet(slot, derivative);
                if (!variables.containsKey(jet)) {
                    Variable present = unknown ? jet.variable() : jet.variable().with(Variable.Tag.DATA);
                    register(jet, present);
                    layout.previous(slot)
                            .ifPresent(previous ->
                                    register(new Jet(previous, derivative), present.with(Variable.Tag.PREVIOUS)));
                }
            }
        }
        for (int axis = 0; axis < layout.cell().dimension(); axis++) {
            for (Geometric.Kind kind :
                    List.of(Geometric.Kind.POSITION, Geometric.Kind.POSITION_ACROSS, Geometric.Kind.NORMAL)) {
                variable(new Geometric(kind, axis));
            }
        }
    }

    /** The variable of a jet's rate in time. */
    public Scalar rate(Input.Operator jet) {
        return graph.variable(variable(jet).variable().with(Variable.Tag.RATE));
    }

    public Scalar variable(Input input) {
        Scalar variable = variables.computeIfAbsent(input, this::create);
        inputs.put(variable, input);
        return variable;
    }

    public Scalar normal(int axis) {
        return variable(new Geometric(Geometric.Kind.NORMAL, axis));
    }

    /** What a variable stands for, unless it is a parameter. */
    public Input of(Scalar variable) {
        return Objects.requireNonNull(inputs.get(variable));
    }

    /** Those that some nodes depend on. */
    public List<Input> behind(List<Scalar> nodes) {
        return Traversal.operandsFirst(nodes, node -> !node.isUniform()).stream()
                .filter(inputs::containsKey)
                .map(this::of)
                .toList();
    }

    /** Derivatives by jets, without those that are zero. */
    SortedMap<Input.Operator, Scalar> byJet(Map<Scalar, Scalar> byVariable) {
        SortedMap<Input.Operator, Scalar> sorted = new TreeMap<>();
        byVariable.forEach((variable, value) -> {
            if (!value.isZero()) {
                sorted.put((Jet) of(variable), value);
            }
        });
        return sorted;
    }

    private void register(Jet jet, Variable variable) {
        for (int side = 0; side < 2; side++) {
            Scalar node = graph.variable(side == 0 ? variable : variable.with(Variable.Tag.ACROSS));
            Jet onSide = new Jet(jet.slot(), jet.derivative(), side);
            variables.put(onSide, node);
            inputs.put(node, onSide);
        }
    }

    /** A jump is a placeholder, so differentiating by the jets leaves it fixed. */
    private Scalar create(Input input) {
        if (input instanceof Input.Known known) {
            return graph.placeholder(words(known.kind()) + " of " + known.slot().component());
        } else if (input instanceof Geometric value) {
            return switch (value.kind()) {
                case POSITION -> graph.variable(new Variable.Position(value.axis()));
                case POSITION_ACROSS -> graph.variable(new Variable.Position(value.axis()).with(Variable.Tag.ACROSS));
                case NORMAL -> graph.variable(new Variable.Normal(value.axis()));
                case SIZE, WEIGHT -> graph.placeholder(words(value.kind()));
            };
        }
        return graph.placeholder(input.toString());
    }

    private static String words(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
