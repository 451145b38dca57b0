package org.pleat.generator.calculus;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;

/** An expression in the operands of one operation, free of both Symja and any graph. Its text is in prefix order. */
public sealed interface DerivativeRule {
    Scalar instantiate(Graph graph, List<Scalar> operands);

    static DerivativeRule of(Op op, DerivativeRule... parts) {
        return new Apply(op, List.of(parts));
    }

    static DerivativeRule parse(Iterator<String> words) {
        String word = words.next();
        if (word.startsWith("$")) {
            return new Operand(Integer.parseInt(word.substring(1)));
        }
        int slash = word.indexOf('/');
        if (slash >= 0) {
            return new Constant(
                    new Rational(new BigInteger(word.substring(0, slash)), new BigInteger(word.substring(slash + 1))));
        }
        Op op = Op.valueOf(word);
        List<DerivativeRule> parts = new ArrayList<>();
        while (parts.size() < op.arity()) {
            parts.add(parse(words));
        }
        return new Apply(op, parts);
    }

    record Constant(Rational value) implements DerivativeRule {
        @Override
        public Scalar instantiate(Graph graph, List<Scalar> operands) {
            return graph.constant(value);
        }

        @Override
        public String toString() {
            return value.numerator() + "/" + value.denominator();
        }
    }

    record Operand(int index) implements DerivativeRule {
        @Override
        public Scalar instantiate(Graph graph, List<Scalar> operands) {
            return operands.get(index);
        }

        @Override
        public String toString() {
            return "$" + index;
        }
    }

    record Apply(Op op, List<DerivativeRule> parts) implements DerivativeRule {
        @Override
        public Scalar instantiate(Graph graph, List<Scalar> operands) {
            List<Scalar> values = new ArrayList<>();
            for (DerivativeRule part : parts) {
                values.add(part.instantiate(graph, operands));
            }
            return graph.apply(op, values);
        }

        @Override
        public String toString() {
            return op + " " + parts.stream().map(DerivativeRule::toString).collect(joining(" "));
        }
    }
}
