package org.pleat.spec.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.spec.syntax.Token.Kind;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Parses the statements of an energy file. */
final class StatementParser {
    private static final String VERSION = "1";
    private static final int MAX_COMPONENTS = 16;
    private static final List<String> DEFINITIONS =
            List.of("param", "field", "data", "let", "energy", "kinetic", "require", "check");
    private static final List<String> STATEMENTS = Stream.concat(
                    DEFINITIONS.stream(), Stream.of("import", "override", "drop", "domain"))
            .toList();

    private final TokenStream tokens;
    private final ExpressionParser expressions;

    StatementParser(TokenStream tokens) {
        this.tokens = tokens;
        this.expressions = new ExpressionParser(tokens);
    }

    List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        skipVersion();
        while (tokens.peek().kind() != Kind.END) {
            statements.add(statement());
            if (!tokens.peek().endsStatement()) {
                throw tokens.expectedAfterExpression("the end of the statement");
            }
            tokens.next();
        }
        return statements;
    }

    /** A file may start with the version of the language that it is written in. */
    private void skipVersion() {
        if (tokens.peek().text().equals("version")
                && tokens.peek(1).kind() == Kind.NUMBER
                && tokens.peek(2).endsStatement()) {
            if (!tokens.peek(1).text().equals(VERSION)) {
                throw new InputException(
                        tokens.peek(1).span(), "this Pleat reads version " + VERSION + " of the energy language");
            }
            IntStream.range(0, 3).forEach(i -> tokens.next());
        }
    }

    private Statement statement() {
        Token keyword = keyword(STATEMENTS);
        return switch (keyword.text()) {
            case "import" -> importStatement();
            case "domain" -> domain(keyword);
            case "override" -> new Statement.Replace(definition(keyword(DEFINITIONS)), tokens.since(keyword.span()));
            case "drop" ->
                new Statement.Drop(tokens.commaSeparated(() -> tokens.name("a name")), tokens.since(keyword.span()));
            default -> definition(keyword);
        };
    }

    private Token keyword(List<String> allowed) {
        Token token = tokens.peek();
        if (token.kind() == Kind.NAME && allowed.contains(token.text())) {
            return tokens.next();
        }
        InputException error = tokens.expected("a statement");
        if (token.kind() == Kind.SYMBOL && "+-*/^".contains(token.text())) {
            throw error.help("to continue a statement, put the operator at the end of the line before");
        }
        if (tokens.peek(1).is("=")) {
            throw error.help("start with 'let', 'param' or 'energy' to define " + token.describe());
        }
        throw error.choices(token.text(), "statements", allowed);
    }

    private Statement domain(Token keyword) {
        if (!tokens.peek().text().matches("[23]")) {
            throw tokens.expected("the dimension 2 or 3");
        }
        return new Statement.Domain(Integer.parseInt(tokens.next().text()), tokens.since(keyword.span()));
    }

    private Statement importStatement() {
        if (tokens.peek().kind() == Kind.STRING) {
            Token file = tokens.next();
            return new Statement.Import(file.text(), true, file.span());
        }
        Expr.Name library = tokens.name("a library name or a \"file name\"");
        return new Statement.Import(library.name(), false, library.span());
    }

    private Statement.Definition definition(Token keyword) {
        Span start = keyword.span();
        if (keyword.text().equals("require") && !tokens.peek(1).is(":")) {
            Expr condition = expressions.expression();
            return new Statement.Require(new Expr.Name(start.toString(), start), condition, tokens.since(start));
        }
        Expr.Name name = tokens.name("a name");
        return switch (keyword.text()) {
            case "param" -> new Statement.Param(name, after("="), tokens.since(start));
            case "energy", "kinetic" ->
                new Statement.Energy(
                        name, keyword.text().equals("kinetic"), support(), after("="), tokens.since(start));
            case "require" -> new Statement.Require(name, after(":"), tokens.since(start));
            case "check" -> new Statement.Check(name, identity(after(":")), tokens.since(start));
            case "let" -> new Statement.Let(name, arguments(), after("="), tokens.since(start));
            default -> field(name, keyword.text().equals("data"), start);
        };
    }

    private Expr after(String separator) {
        tokens.expect(separator);
        return expressions.expression();
    }

    private List<Expr.Name> arguments() {
        if (!tokens.accept("(")) {
            return List.of();
        }
        List<Expr.Name> arguments = tokens.commaSeparated(() -> tokens.name("an argument's name"));
        tokens.expect(")");
        Set<String> seen = new HashSet<>();
        for (Expr.Name argument : arguments) {
            if (!seen.add(argument.name())) {
                throw new InputException(argument.span(), "two arguments are named '" + argument.name() + "'");
            }
        }
        return arguments;
    }

    private static Expr.Chain identity(Expr claim) {
        if (claim instanceof Expr.Chain chain
                && chain.links().size() == 1
                && chain.links().get(0).operator().equals("==")) {
            return chain;
        }
        throw new InputException(claim.span(), "a check is one identity").help("write it as left == right");
    }

    private Statement.Support support() {
        if (tokens.peek().kind() != Kind.NAME || !tokens.peek().text().equals("on")) {
            return Statement.Support.EVERYWHERE;
        }
        tokens.next();
        if (!tokens.peek().text().matches("cells|facets|points")) {
            throw tokens.expected("cells, facets or points").help("write, for example, on facets rim");
        }
        Statement.Entities entities =
                Statement.Entities.valueOf(tokens.next().text().toUpperCase(Locale.ROOT));
        if (tokens.peek().kind() == Kind.SYMBOL || tokens.peek().text().isEmpty()) {
            throw tokens.expected("the name of a region");
        }
        return new Statement.Support(entities, tokens.next().text());
    }

    private Statement.Definition field(Expr.Name name, boolean known, Span start) {
        tokens.expect(":");
        if (!tokens.peek().text().matches(known ? "P[0123]" : "P[123]|global")) {
            throw tokens.expected(known ? "the element P0, P1, P2 or P3" : "the element P1, P2 or P3, or global");
        }
        String element = tokens.next().text();
        int degree = element.equals("global") ? 0 : element.charAt(1) - '0';
        List<Integer> shape = List.of();
        if (tokens.accept("[")) {
            String count = tokens.peek().text();
            if (!count.matches("[1-9][0-9]?") || Integer.parseInt(count) > MAX_COMPONENTS) {
                throw tokens.expected("a number of components from 1 to " + MAX_COMPONENTS);
            }
            shape = List.of(Integer.parseInt(tokens.next().text()));
            tokens.expect("]");
        }
        Expr rest = tokens.accept("=") ? expressions.expression() : new Expr.Literal(BigDecimal.ZERO, name.span());
        return known
                ? new Statement.Known(name, degree, shape, rest, tokens.since(start))
                : new Statement.Unknown(name, degree, shape, rest, tokens.since(start));
    }
}
