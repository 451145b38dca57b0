package org.pleat.spec.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.pleat.spec.syntax.Token.Kind;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Parses expressions by recursive descent, one method for each precedence. */
final class ExpressionParser {
    private static final int MAX_NESTING = 100;
    private static final int MAX_DIGITS = 400;
    private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");

    private final TokenStream tokens;
    private int nesting;

    ExpressionParser(TokenStream tokens) {
        this.tokens = tokens;
    }

    Expr wholeExpression() {
        Expr expression = expression();
        if (tokens.peek().kind() == Kind.LINE_END) {
            tokens.next();
        }
        if (tokens.peek().kind() != Kind.END) {
            throw tokens.expectedAfterExpression("the end of the expression");
        }
        return expression;
    }

    Expr expression() {
        return nested(() -> chain(Set.of("or"), () -> chain(Set.of("and"), this::negation)));
    }

    private Expr negation() {
        return tokens.peek().is("not") ? prefixed(this::negation) : chain(COMPARISONS, this::sum);
    }

    private Expr sum() {
        return chain(Set.of("+", "-"), () -> chain(Set.of("*", "/"), this::signed));
    }

    private Expr signed() {
        if (tokens.accept("+")) {
            return nested(this::signed);
        }
        return tokens.peek().is("-") ? prefixed(this::signed) : power();
    }

    /** The exponent takes any further {@code ^}, so powers group to the right. */
    private Expr power() {
        Span start = tokens.peek().span();
        Expr base = indexed();
        if (!tokens.peek().is("^")) {
            return base;
        }
        Expr.Link exponent = new Expr.Link("^", tokens.next().span(), nested(this::signed));
        return new Expr.Chain(base, List.of(exponent), tokens.since(start));
    }

    private Expr indexed() {
        Span start = tokens.peek().span();
        Expr result = primary();
        for (int count = 0; tokens.accept("["); count++) {
            checkNesting(count);
            result = new Expr.Index(result, closedBy("]", this::index), tokens.since(start));
        }
        return result;
    }

    private Expr index() {
        return tokens.peek().is(":") ? new Expr.WholeAxis(tokens.next().span()) : expression();
    }

    private Expr primary() {
        Span start = tokens.peek().span();
        if (tokens.peek().kind() == Kind.NUMBER) {
            return literal(tokens.next());
        }
        if (tokens.accept("(")) {
            return closeParenthesis(expression());
        }
        if (tokens.accept("[")) {
            return new Expr.Stack(closedBy("]", this::expression), tokens.since(start));
        }
        Expr.Name name = tokens.name("a number, a name or a bracket");
        int primes = 0;
        while (tokens.accept("'")) {
            primes++;
        }
        if (tokens.accept("(")) {
            return primes == 0 && tokens.peek(1).is("in")
                    ? binder(name)
                    : new Expr.Call(name, primes, closedBy(")", this::expression), tokens.since(start));
        }
        if (primes > 0) {
            throw new InputException(tokens.since(start), "a prime differentiates a function, so it needs an argument")
                    .help("write " + name.name() + "'(a), or transpose(" + name.name() + ") for a transpose");
        }
        return name;
    }

    private Expr binder(Expr.Name function) {
        Expr.Name variable = tokens.name("a name");
        tokens.expect("in");
        Expr low = nested(this::sum);
        tokens.expect("..");
        Expr high = nested(this::sum);
        tokens.expect(",");
        Expr body = closeParenthesis(expression());
        return new Expr.Binder(function, variable, low, high, body, tokens.since(function.span()));
    }

    private static Expr literal(Token token) {
        double rounded = Double.parseDouble(token.text());
        boolean zero = token.text().split("[eE]", 2)[0].chars().allMatch(c -> c == '0' || c == '.');
        if (token.text().length() > MAX_DIGITS || Double.isInfinite(rounded) || (rounded == 0 && !zero)) {
            throw new InputException(token.span(), "this number is outside the range of double precision");
        }
        return new Expr.Literal(zero ? BigDecimal.ZERO : new BigDecimal(token.text()), token.span());
    }

    private Expr chain(Set<String> operators, Supplier<Expr> operand) {
        Span start = tokens.peek().span();
        Expr first = operand.get();
        List<Expr.Link> links = new ArrayList<>();
        while (tokens.peek().kind() == Kind.SYMBOL
                && operators.contains(tokens.peek().text())) {
            Token operator = tokens.next();
            links.add(new Expr.Link(operator.text(), operator.span(), operand.get()));
        }
        return links.isEmpty() ? first : new Expr.Chain(first, List.copyOf(links), tokens.since(start));
    }

    private Expr prefixed(Supplier<Expr> operand) {
        Token operator = tokens.next();
        return new Expr.Unary(operator.text(), nested(operand), tokens.since(operator.span()));
    }

    private List<Expr> closedBy(String bracket, Supplier<Expr> item) {
        List<Expr> items = tokens.commaSeparated(item);
        if (!tokens.accept(bracket)) {
            throw tokens.expectedAfterExpression("',' or '" + bracket + "'");
        }
        return items;
    }

    private Expr closeParenthesis(Expr inside) {
        if (!tokens.accept(")")) {
            throw tokens.expectedAfterExpression("')'");
        }
        return inside;
    }

    private Expr nested(Supplier<Expr> inner) {
        checkNesting(++nesting);
        Expr result = inner.get();
        nesting--;
        return result;
    }

    private void checkNesting(int depth) {
        if (depth > MAX_NESTING) {
            throw new InputException(tokens.peek().span(), "this is nested deeper than the limit of " + MAX_NESTING)
                    .help("name the inner parts with 'let'");
        }
    }
}
