package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.tree.Computation;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Instruction;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/**
 * Holds each procedure of a loop tree against the nodes that it was written from, with no rounding: both are evaluated at random in a prime
 * field of 256 bits. Elementary functions and comparisons become random functions, and a choice becomes c a + (1 − c) b, which has both
 * branches. By the lemma of Schwartz and Zippel, different formulas of a degree below 2¹⁰⁰ agree with a chance below 2⁻¹²⁸.
 */
final class FieldCheck {
    private static final int BITS = 256;
    private static final BigInteger PRIME = BigInteger.ONE.shiftLeft(BITS).subtract(BigInteger.valueOf(189));

    private final Random random = new SecureRandom();
    private final Map<List<Object>, BigInteger> functions = new HashMap<>();
    private final Set<BigInteger> conditions = new HashSet<>();
    private final Map<List<Object>, BigInteger> entries = new HashMap<>();

    static Finding of(String title, Stream<Program> programs) {
        int count = 0;
        for (Computation computation :
                programs.flatMap(program -> program.computations().stream()).toList()) {
            OptionalInt wrong = new FieldCheck().firstDifference(computation);
            if (wrong.isPresent()) {
                return new Finding(
                        Finding.Subject.KERNEL,
                        title,
                        Finding.Verdict.FAILED,
                        "result " + (wrong.getAsInt() + 1) + " of "
                                + computation.procedure().name() + " is another formula");
            }
            count += computation.values().size();
        }
        return new Finding(
                Finding.Subject.KERNEL,
                title,
                Finding.Verdict.PASSED,
                count + " results agree exactly, modulo a prime of " + BITS + " bits");
    }

    private OptionalInt firstDifference(Computation computation) {
        Frame frame = new Frame();
        computation.procedure().parameters().forEach(counter -> frame.counters.put(counter, 1));
        List<Scalar> roots = new ArrayList<>(computation.values());
        Optional.ofNullable(computation.factor()).ifPresent(roots::add);
        List<BigInteger> expected = evaluate(
                roots,
                node -> computation
                        .leaves()
                        .apply(node)
                        .map(frame::value)
                        .map(entry -> node.op().isCondition() ? apply(Op.EQUAL, entry, BigInteger.ONE) : entry));
        computation.procedure().body().forEach(frame::execute);
        BigInteger factor = computation.factor() == null ? BigInteger.ONE : expected.get(roots.size() - 1);
        return IntStream.range(0, computation.values().size())
                .filter(i ->
                        !frame.value(computation.targets().get(i)).equals(apply(Op.MULTIPLY, factor, expected.get(i))))
                .findFirst();
    }

    private List<BigInteger> evaluate(List<Scalar> roots, Function<Scalar, Optional<BigInteger>> leaves) {
        Map<Scalar, BigInteger> values = new HashMap<>();
        Function<Scalar, BigInteger> known =
                node -> values.computeIfAbsent(node, leaf -> leaves.apply(leaf).orElseThrow());
        for (Scalar node :
                Traversal.operandsFirst(roots, other -> leaves.apply(other).isEmpty())) {
            BigInteger[] operands = node.operands().stream().map(known).toArray(BigInteger[]::new);
            values.put(
                    node,
                    node.isConstant()
                            ? number(node.constant().doubleValue())
                            : node.op() == Op.ROOT ? root(node.equation(), operands) : apply(node.op(), operands));
        }
        return roots.stream().map(known).toList();
    }

    /** A root is a random function of its bounds, and of its residual at a random unknown. */
    private BigInteger root(Equation equation, BigInteger[] operands) {
        BigInteger residual = evaluate(
                        List.of(equation.residual()),
                        node -> node.equals(equation.unknown())
                                ? Optional.of(draw("unknown"))
                                : Optional.of(equation.arguments().indexOf(node))
                                        .filter(i -> i >= 0)
                                        .map(i -> operands[Op.ROOT.arity() + i]))
                .get(0);
        return draw(Op.ROOT, operands[0], operands[1], residual);
    }

    private BigInteger apply(Op op, BigInteger... x) {
        BigInteger value = switch (op) {
            case PI -> number(Math.PI);
            case TRUE -> BigInteger.ONE;
            case FALSE -> BigInteger.ZERO;
            case ADD -> x[0].add(x[1]);
            case MULTIPLY -> x[0].multiply(x[1]);
            case NEGATE -> x[0].negate();
            case RECIPROCAL -> x[0].signum() == 0 ? draw(op) : x[0].modInverse(PRIME);
            case SELECT -> x[0].multiply(x[1].subtract(x[2])).add(x[2]);
            // A condition that was stored as a number is read back by a comparison with 1.
            case EQUAL -> conditions.contains(x[0]) && x[1].equals(BigInteger.ONE) ? x[0] : draw(op, List.of(x));
            default -> draw(op, List.of(x));
        };
        if (op.isCondition() && x.length > 0) {
            conditions.add(value);
        }
        return value.mod(PRIME);
    }

    /** A double is a whole number times a power of two. */
    private BigInteger number(double value) {
        if (!Double.isFinite(value)) {
            return draw(Math.abs(value))
                    .multiply(BigInteger.valueOf(value < 0 ? -1 : 1))
                    .mod(PRIME);
        }
        int exponent = Math.getExponent(value) - 52;
        return BigInteger.valueOf((long) Math.scalb(value, -exponent))
                .multiply(BigInteger.TWO.modPow(BigInteger.valueOf(exponent), PRIME))
                .mod(PRIME);
    }

    private BigInteger draw(Object... key) {
        return functions.computeIfAbsent(List.of(key), unused -> new BigInteger(BITS, random).mod(PRIME));
    }

    /** The variables of one call. An entry that was never written is random. */
    private final class Frame {
        final Map<String, Integer> counters = new HashMap<>();
        private final Map<Value, BigInteger> locals = new HashMap<>();

        void execute(Instruction instruction) {
            if (instruction instanceof Instruction.Declare declare) {
                locals.put(declare.local(), value(declare.value()));
            } else if (instruction instanceof Instruction.Assign assign) {
                entries.put(
                        key((Value.Entry) assign.place()),
                        value(assign.adds() ? assign.place().plus(assign.value()) : assign.value()));
            } else {
                Instruction.Invoke invoke = (Instruction.Invoke) instruction;
                Frame inner = new Frame();
                IntStream.range(0, invoke.arguments().size())
                        .forEach(i -> inner.counters.put(
                                invoke.procedure().parameters().get(i),
                                index(invoke.arguments().get(i))));
                invoke.procedure().body().forEach(inner::execute);
            }
        }

        BigInteger value(Value value) {
            BigInteger[] x = value.operands().stream().map(this::value).toArray(BigInteger[]::new);
            if (value instanceof Value.Literal literal) {
                return number(literal.number());
            } else if (value instanceof Value.Local) {
                return requireNonNull(locals.get(value));
            } else if (value instanceof Value.Entry entry) {
                return entries.computeIfAbsent(key(entry), FieldCheck.this::draw);
            } else if (value instanceof Value.Binary binary) {
                return switch (binary.operator()) {
                    case SUBTRACT -> apply(Op.ADD, x[0], x[1].negate());
                    case DIVIDE -> apply(Op.MULTIPLY, x[0], apply(Op.RECIPROCAL, x[1]));
                    default -> apply(Op.valueOf(binary.operator().name()), x);
                };
            } else if (value instanceof Value.Abs) {
                return apply(Op.SELECT, apply(Op.LESS, x[0], BigInteger.ZERO), x[0].negate(), x[0]);
            } else if (value instanceof Value.Root root) {
                entries.put(key(root.slots().at(0)), draw("unknown"));
                root.equation().body().forEach(new Frame()::execute);
                return draw(Op.ROOT, x[0], x[1], value(root.slots().at(1)));
            }
            return apply(
                    value instanceof Value.Call call
                            ? call.function()
                            : value instanceof Value.Select
                                    ? Op.SELECT
                                    : value instanceof Value.Not ? Op.NOT : Op.NEGATE,
                    x);
        }

        private List<Object> key(Value.Entry entry) {
            return List.of(entry.array().name(), index(entry.index()));
        }

        private int index(Index index) {
            return index.offset()
                    + index.summands().stream()
                            .mapToInt(summand -> summand.factor() * requireNonNull(counters.get(summand.counter())))
                            .sum();
        }
    }
}
