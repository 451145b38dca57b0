package org.pleat.generator.element;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pleat.generator.element.Schedule.Line;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Body;
import org.pleat.generator.tree.Computation;
import org.pleat.generator.tree.Identifiers;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.generator.tree.Value.Operator;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;

/** Turns one {@link Routine} into a procedure, or into several that pass values on through an array. */
final class RoutineBuilder {
    /** An equation's unknown and residual come before its arguments. */
    private static final int FIRST_ARGUMENT = 2;

    private final Program program;
    private final Routine routine;
    private final Leaves leaves;
    private final Labels labels;
    private final Schedule schedule;
    private final Identifiers names = new Identifiers();
    private final Map<Scalar, Value.Local> locals = new HashMap<>();
    private final Map<Scalar, Integer> carried = new HashMap<>();
    private final Array carry;
    private int temporaries;

    private RoutineBuilder(Program program, Routine routine, Leaves leaves, Labels labels) {
        this.program = program;
        this.routine = routine;
        this.leaves = leaves;
        this.labels = labels;
        routine.parameters().forEach(names::unique);
        schedule =
                new Schedule(routine, leaves::contains, node -> labels.of(node).isPresent());
        carry = new Array(
                routine.name() + "Carried", Array.Role.WORK, "Values on their way from one part of it to the next.");
    }

    static Procedure build(Program program, Routine routine, Leaves leaves, Labels labels) {
        Procedure procedure = new RoutineBuilder(program, routine, leaves, labels).build();
        program.claim(new Computation(
                procedure,
                routine.outputs().stream().map(Routine.Output::target).toList(),
                routine.values(),
                routine.factor(),
                node -> leaves.contains(node) ? Optional.of(leaves.find(node).entry()) : Optional.empty()));
        return procedure;
    }

    private Procedure build() {
        List<List<Line>> parts = schedule.parts();
        if (parts.size() == 1) {
            return program.define(
                    routine.name(),
                    routine.description(),
                    routine.parameters(),
                    body -> write(parts.get(0), Integer.MAX_VALUE, body));
        }
        Index[] arguments = routine.parameters().stream().map(Index::named).toArray(Index[]::new);
        Body whole = new Body();
        int written = 0;
        for (int k = 0; k < parts.size(); k++) {
            List<Line> part = parts.get(k);
            int lines = written + part.size();
            whole.invoke(
                    program.define(
                            routine.name() + "Part" + (k + 1),
                            "",
                            routine.parameters(),
                            body -> write(part, lines, body)),
                    arguments);
            written = lines;
        }
        return program.define(routine.name(), routine.description(), routine.parameters(), whole.instructions());
    }

    private void write(List<Line> part, int linesSoFar, Body body) {
        Set<Scalar> present = new HashSet<>();
        for (Line line : part) {
            for (Scalar read : line.reads()) {
                if (present.add(read)) {
                    fetch(read, body);
                }
            }
            Scalar node = line.node();
            if (line.declares()) {
                present.add(node);
                Value value = node.op() == Op.ROOT ? solve(node, body) : compute(node);
                Value.Local local =
                        body.declare(local(node, labels.of(node).orElseGet(() -> "t" + temporaries++)), value);
                if (schedule.isReadAfter(node, linesSoFar)) {
                    carried.put(node, carried.size());
                    body.set(program.reserve(carry, carried.size()).at(carried.size() - 1), asNumber(node, local));
                }
            } else {
                Routine.Output output = routine.outputs().get(line.output());
                Value factor = routine.factor() == null ? Value.Literal.ONE : refer(routine.factor());
                body.set(output.target(), factor.times(asNumber(node, refer(node))), output.meaning());
            }
        }
    }

    private void fetch(Scalar node, Body body) {
        Leaves.Leaf leaf = leaves.contains(node)
                ? leaves.find(node)
                : new Leaves.Leaf(carry.at(requireNonNull(carried.get(node))), "");
        body.declare(
                local(node, leaf.name()),
                node.op().isCondition()
                        ? new Value.Binary(Operator.EQUAL, leaf.entry(), Value.Literal.ONE)
                        : leaf.entry());
    }

    private Value.Local local(Scalar node, String name) {
        return locals.computeIfAbsent(
                node, unused -> new Value.Local(names.unique(name), node.op().isCondition()));
    }

    private static Value asNumber(Scalar node, Value value) {
        if (node.op() == Op.TRUE || node.op() == Op.FALSE) {
            return node.op() == Op.TRUE ? Value.Literal.ONE : Value.Literal.ZERO;
        }
        return node.op().isCondition() ? new Value.Select(value, Value.Literal.ONE, Value.Literal.ZERO) : value;
    }

    private Value refer(Scalar node) {
        Value.Local local = locals.get(node);
        return local != null ? local : compute(node);
    }

    private Value compute(Scalar node) {
        return switch (node.op()) {
            case CONSTANT -> new Value.Literal(node.constant().doubleValue());
            case PI -> new Value.Literal(Math.PI);
            case TRUE, FALSE -> Value.Literal.ZERO; // The graph folds them wherever they are operands.
            case ADD -> sum(node.operand(0), node.operand(1));
            case MULTIPLY -> product(node.operand(0), node.operand(1));
            case NEGATE -> new Value.Negation(refer(node.operand(0)));
            case NOT -> new Value.Not(refer(node.operand(0)));
            case RECIPROCAL -> Value.Literal.ONE.over(refer(node.operand(0)));
            case LESS, LESS_OR_EQUAL, EQUAL, AND, OR ->
                new Value.Binary(Operator.valueOf(node.op().name()), refer(node.operand(0)), refer(node.operand(1)));
            case SELECT -> choice(node);
            case VARIABLE, ROOT -> throw new IllegalStateException(node + " has no local");
            default ->
                new Value.Call(
                        node.op(), node.operands().stream().map(this::refer).toList());
        };
    }

    /** The graph writes |a| as a choice between −a and a. */
    private Value choice(Scalar node) {
        Value condition = refer(node.operand(0));
        Value then = refer(node.operand(1));
        Value otherwise = refer(node.operand(2));
        boolean abs = then.equals(new Value.Negation(otherwise))
                && condition.equals(new Value.Binary(Operator.LESS, otherwise, Value.Literal.ZERO));
        return abs ? new Value.Abs(otherwise) : new Value.Select(condition, then, otherwise);
    }

    private Value sum(Scalar a, Scalar b) {
        return b.isConstant() && b.constant().signum() < 0
                ? refer(a).minus(refer(b.negate()))
                : refer(a).plus(refer(b));
    }

    private Value product(Scalar a, Scalar b) {
        if (isInlineReciprocal(b)) {
            return refer(a).over(refer(b.operand(0)));
        }
        return isInlineReciprocal(a) ? product(b, a) : refer(a).times(refer(b));
    }

    private boolean isInlineReciprocal(Scalar node) {
        return node.op() == Op.RECIPROCAL && !locals.containsKey(node);
    }

    private Value solve(Scalar root, Body body) {
        Equation equation = root.equation();
        String name = "equation" + equation.residual().id();
        Array slots = program.reserve(
                new Array(name + "Slots", Array.Role.WORK, "An equation's unknown, its residual and its arguments."),
                FIRST_ARGUMENT + equation.arguments().size());
        for (int i = 0; i < equation.arguments().size(); i++) {
            body.set(slots.at(FIRST_ARGUMENT + i), refer(root.operand(Op.ROOT.arity() + i)));
        }
        Procedure residual = program.once(
                equation,
                () -> build(
                        program,
                        new Routine(
                                name,
                                "An equation of the model.",
                                List.of(),
                                null,
                                List.of(new Routine.Output(slots.at(1), equation.residual(), ""))),
                        formals(equation, slots),
                        labels));
        return new Value.Root(residual, slots, refer(root.operand(0)), refer(root.operand(1)));
    }

    private static Leaves formals(Equation equation, Array slots) {
        Map<Scalar, Leaves.Leaf> formals = new HashMap<>();
        formals.put(equation.unknown(), new Leaves.Leaf(slots.at(0), "unknown"));
        for (int i = 0; i < equation.arguments().size(); i++) {
            formals.put(
                    equation.arguments().get(i), new Leaves.Leaf(slots.at(FIRST_ARGUMENT + i), "argument" + (i + 1)));
        }
        return Leaves.of(formals);
    }
}
