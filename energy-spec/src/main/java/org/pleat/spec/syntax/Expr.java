package org.pleat.spec.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.spec.text.Span;

/** An expression as it was written. */
public sealed interface Expr {
    Span span();

    /** The expressions directly inside this one. */
    default List<Expr> parts() {
        return List.of();
    }

    /** Parses one whole expression. */
    static Expr parse(Span text) {
        return new ExpressionParser(new TokenStream(text)).wholeExpression();
    }

    /** A decimal number, exactly as written. */
    record Literal(BigDecimal value, Span span) implements Expr {}

    /** A parameter, field, quantity, argument or index variable. */
    record Name(String name, Span span) implements Expr {}

    /** {@code -a} or {@code not a}. */
    record Unary(String operator, Expr operand, Span span) implements Expr {
        @Override
        public List<Expr> parts() {
            return List.of(operand);
        }
    }

    /** An operator and its right-hand operand within a {@link Chain}. */
    record Link(String operator, Span operatorSpan, Expr operand) {}

    /** Operators of one precedence, such as {@code a + b - c} or {@code lo < a < hi}. */
    record Chain(Expr first, List<Link> links, Span span) implements Expr {
        @Override
        public List<Expr> parts() {
            return Stream.concat(Stream.of(first), links.stream().map(Link::operand))
                    .toList();
        }
    }

    /** {@code f(a, b)}, or with one or more primes a derivative of {@code f}. */
    record Call(Name function, int primes, List<Expr> arguments, Span span) implements Expr {
        @Override
        public List<Expr> parts() {
            return arguments;
        }
    }

    /** {@code a[i, j]}. */
    record Index(Expr tensor, List<Expr> indices, Span span) implements Expr {
        @Override
        public List<Expr> parts() {
            return Stream.concat(Stream.of(tensor), indices.stream()).toList();
        }
    }

    /** The {@code :} that keeps a whole axis in an {@link Index}. */
    record WholeAxis(Span span) implements Expr {}

    /** {@code [a, b]}. */
    record Stack(List<Expr> parts, Span span) implements Expr {}

    /** {@code sum(i in lo..hi, body)} or {@code root(a in lo..hi, body)}. */
    record Binder(Name function, Name variable, Expr low, Expr high, Expr body, Span span) implements Expr {
        @Override
        public List<Expr> parts() {
            return List.of(low, high, body);
        }
    }
}
