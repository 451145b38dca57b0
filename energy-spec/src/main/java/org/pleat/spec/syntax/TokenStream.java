package org.pleat.spec.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pleat.spec.syntax.Token.Kind;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The parsers' cursor over the tokens. */
final class TokenStream {
    private final List<Token> tokens;
    private int at;

    TokenStream(Span text) {
        tokens = Lexer.tokens(text);
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        at++;
        return token;
    }

    /** From the start of {@code first} to the end of the last token taken. */
    Span since(Span first) {
        return first.through(peek(-1).span());
    }

    boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        at += found ? 1 : 0;
        return found;
    }

    void expect(String symbol) {
        if (!accept(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    Expr.Name name(String role) {
        if (peek().kind() != Kind.NAME) {
            throw expected(role);
        }
        Token token = next();
        return new Expr.Name(token.text(), token.span());
    }

    /** One or more items with commas between them. */
    <T> List<T> commaSeparated(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        return List.copyOf(items);
    }

    InputException expected(String what) {
        return new InputException(peek().span(), "expected " + what + ", but found " + peek().describe());
    }

    /** Like {@link #expected}, straight after an expression, where the likely mistakes are known. */
    InputException expectedAfterExpression(String what) {
        Token found = peek();
        InputException error = expected(what);
        if (found.is("=")) {
            return error.help("compare with '=='");
        }
        if (found.is(",") && peek(-1).kind() == Kind.NUMBER && peek(1).kind() == Kind.NUMBER) {
            return error.help("write numbers with a decimal point and no grouping; vectors go in [brackets]");
        }
        if (found.kind() == Kind.NAME || found.kind() == Kind.NUMBER || found.is("(")) {
            return found.span().line() > peek(-1).span().line()
                    ? error.help("an operator or a closing bracket may be missing on the line before")
                    : error.help("products need a '*'");
        }
        return error;
    }
}
