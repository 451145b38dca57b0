package org.pleat.generator.element;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.Layout;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;

/**
 * What an integrand reads: each input from the state, and each largest expression in the parameters alone from the
 * constants, which are computed once.
 */
final class State implements Leaves {
    static final Array CONSTANTS = new Array("constants", Array.Role.UNIFORM, "");

    final Array array;

    private final WeakForm form;
    private final Labels labels;
    private final Map<Scalar, Integer> constants;
    private final int sides;

    /** The inputs that the layout has no place for. */
    private final Map<Input, Integer> further = new HashMap<>();

    State(WeakForm form, Labels labels, Array array) {
        this(form, labels, array, 1, new LinkedHashMap<>());
    }

    private State(WeakForm form, Labels labels, Array array, int sides, Map<Scalar, Integer> constants) {
        this.sides = sides;
        this.form = form;
        this.labels = labels;
        this.array = array;
        this.constants = constants;
    }

    /** A state in another array, for one side or two, with the same constants. */
    State in(Array other, int otherSides) {
        return new State(form, labels, other, otherSides, constants);
    }

    int size() {
        return sides * form.layout().stateSize() + further.size();
    }

    int place(Jet jet) {
        return jet.side() * form.layout().stateSize() + jet.index();
    }

    /** The nodes that the constants hold so far. */
    List<Scalar> constants() {
        return List.copyOf(constants.keySet());
    }

    Value.Entry entry(Input input) {
        Layout layout = form.layout();
        if (input instanceof Jet jet) {
            return array.at(place(jet));
        } else if (input instanceof Input.Geometric value && value.kind() == Input.Geometric.Kind.POSITION) {
            return array.at(layout.position(value.axis()));
        } else if (input instanceof Input.Geometric value && value.kind() == Input.Geometric.Kind.NORMAL) {
            return array.at(layout.normal(value.axis()));
        }
        return array.at(further.computeIfAbsent(input, unused -> size()));
    }

    /** A sign is never stored, since it costs nothing. */
    @Override
    public boolean contains(Scalar node) {
        return node.op() == Op.VARIABLE
                || (node.isUniform()
                        && node.op() != Op.NEGATE
                        && !node.operands().isEmpty());
    }

    @Override
    public Leaf find(Scalar node) {
        if (node.isUniform()) {
            int index = constants.computeIfAbsent(node, unused -> constants.size());
            return new Leaf(CONSTANTS.at(index), labels.of(node).orElse("k" + index));
        }
        Input input = form.inputs().of(node);
        return new Leaf(entry(input), Labels.of(input));
    }
}
