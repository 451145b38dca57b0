package org.pleat.spec.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pleat.spec.text.InputException;

/** Makes scalar nodes, sharing equal ones. A graph belongs to one thread. */
public final class Graph {
    /** The most nodes that an expanded model and its derivatives may have. */
    public static final int MAX_NODES = 2_000_000;

    private final Map<List<Object>, Scalar> nodes = new HashMap<>();
    private final Scalar zero = constant(0);
    private final Scalar one = constant(1);
    private int placeholders;

    public Scalar zero() {
        return zero;
    }

    public Scalar one() {
        return one;
    }

    public Scalar constant(long value) {
        return constant(Rational.of(value, 1));
    }

    public Scalar constant(Rational value) {
        return intern(Op.CONSTANT, List.of(), value);
    }

    public Scalar variable(Variable variable) {
        return intern(Op.VARIABLE, List.of(), variable);
    }

    /** A variable that is different from every other. */
    public Scalar placeholder(String label) {
        return variable(new Variable.Placeholder(label, placeholders++));
    }

    public Scalar apply(Op op, Scalar... operands) {
        return apply(op, List.of(operands));
    }

    /** Applies any operation that needs nothing but its operands. */
    public Scalar apply(Op op, List<Scalar> operands) {
        return switch (op) {
            case CONSTANT, VARIABLE, ROOT -> throw new IllegalArgumentException(op + " has its own factory");
            case PI, TRUE, FALSE -> node(op);
            case ADD -> Arithmetic.add(operands.get(0), operands.get(1));
            case MULTIPLY -> Arithmetic.multiply(operands.get(0), operands.get(1));
            case NEGATE -> Arithmetic.negate(operands.get(0));
            case RECIPROCAL -> Arithmetic.reciprocal(operands.get(0));
            case POW -> Arithmetic.power(operands.get(0), operands.get(1));
            case ATAN2 -> node(op, operands.get(0), operands.get(1));
            case LESS, LESS_OR_EQUAL, EQUAL -> Logic.compare(op, operands.get(0), operands.get(1));
            case AND, OR -> Logic.connect(op, operands.get(0), operands.get(1));
            case NOT -> Logic.not(operands.get(0));
            case SELECT -> Logic.select(operands.get(0), operands.get(1), operands.get(2));
            default -> Arithmetic.function(op, operands.get(0));
        };
    }

    /** The value of the placeholder {@code unknown}, between the bounds, at which {@code residual} vanishes. */
    public Scalar root(Scalar residual, Scalar unknown, Scalar low, Scalar high) {
        // Whatever does not involve the unknown becomes an argument, and so is computed once, outside the search.
        List<Scalar> operands = new ArrayList<>(List.of(low, high));
        List<Scalar> arguments = new ArrayList<>();
        Map<Scalar, Scalar> closed = new HashMap<>(Map.of(unknown, formal(0)));
        Set<Scalar> involved = new HashSet<>(Set.of(unknown));
        Function<Scalar, Scalar> capture = outside -> {
            if (outside.isConstant()) {
                return outside;
            }
            Scalar formal = formal(arguments.size() + 1);
            boolean condition = outside.op().isCondition();
            operands.add(condition ? apply(Op.SELECT, outside, one, zero) : outside);
            arguments.add(formal);
            return condition ? apply(Op.EQUAL, formal, one) : formal;
        };
        for (Scalar node : Traversal.operandsFirst(List.of(residual))) {
            if (node.operands().stream().anyMatch(involved::contains)) {
                involved.add(node);
                List<Scalar> inner = new ArrayList<>();
                node.operands().forEach(operand -> inner.add(closed.computeIfAbsent(operand, capture)));
                closed.put(node, node.withOperands(inner));
            }
        }
        Equation equation = new Equation(closed.computeIfAbsent(residual, capture), formal(0), List.copyOf(arguments));
        return intern(Op.ROOT, List.copyOf(operands), equation);
    }

    private Scalar formal(int position) {
        return variable(new Variable.Placeholder("formal", -1 - position));
    }

    /** The node as given, with no simplification. */
    Scalar node(Op op, Scalar... operands) {
        return intern(op, List.of(operands), null);
    }

    Scalar intern(Op op, List<Scalar> operands, @Nullable Object payload) {
        List<Object> key = payload == null ? List.of(op, operands) : List.of(op, operands, payload);
        Scalar node = nodes.get(key);
        if (node == null) {
            if (nodes.size() >= MAX_NODES) {
                throw new InputException("the model expands to more than the limit of " + MAX_NODES + " operations");
            }
            node = new Scalar(this, nodes.size(), op, operands, payload);
            nodes.put(key, node);
        }
        return node;
    }
}
