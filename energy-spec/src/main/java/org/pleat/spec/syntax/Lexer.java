package org.pleat.spec.syntax;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pleat.spec.syntax.Token.Kind;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;
import org.pleat.spec.text.Typography;

/** Splits text into tokens, and joins the lines of a statement that continues. */
final class Lexer {
    private static final Set<String> WORD_OPERATORS = Set.of("and", "or", "not", "in");
    private static final List<String> PAIRS = List.of("..", "==", "!=", "<=", ">=");
    private static final Map<Character, String> RELATIONS = Map.of('≤', "<=", '≥', ">=", '≠', "!=");
    private static final String SYMBOLS = "+-*/^()[],:=<>'";
    private static final Map<String, String> FOREIGN_OPERATORS = Map.of(
            "**", "powers are written with '^'",
            "&&", "write 'and'",
            "||", "write 'or'",
            "//", "comments start with '#'");

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

    /** What a PDF makes of 10⁻³ with any typographic sign, or of 10⁵ after a typographic product. */
    private static final Pattern LOST_SUPERSCRIPT = Pattern.compile(
            "(?:(?<=[×·⋅]\\h{0,3})|(?=10[−–‐‑]\\d))10(?:\\h?(?<sign>[-+−–‐‑])\\h?(?<signed>\\d+)|(?<plain>[2-9]|1\\d))(?![\\w.])");

    /** As in 0·3, but not in 2·10⁵. */
    private static final Pattern RAISED_POINT = Pattern.compile("\\d+·(?!10[-+−–^⁻⁰¹²³⁴-⁹])\\d+");

    private final Span whole;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private final Deque<Token> openBrackets = new ArrayDeque<>();
    private int at;

    private Lexer(Span whole) {
        this.whole = whole;
        this.text = whole.source().text();
        this.at = whole.start();
    }

    static List<Token> tokens(Span whole) {
        return new Lexer(whole).scan();
    }

    private List<Token> scan() {
        while (at < whole.end()) {
            char c = peek(0);
            if (c == '\n') {
                endLine();
            } else if (c == '#') {
                skipWhile(next -> next != '\n');
            } else if (Character.isWhitespace(c)) {
                at++;
            } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
                number();
            } else if (Character.isLetter(text.codePointAt(at)) || c == '_') {
                word();
            } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
                superscript();
            } else if (c == '"') {
                string();
            } else {
                symbol();
            }
        }
        if (!openBrackets.isEmpty()) {
            Token open = openBrackets.peek();
            throw new InputException(open.span(), "this '" + open.text() + "' is never closed");
        }
        int end = tokens.isEmpty() ? at : lastToken().span().end();
        tokens.add(new Token(Kind.END, "", new Span(whole.source(), end, end)));
        return tokens;
    }

    private void endLine() {
        if (openBrackets.isEmpty() && !tokens.isEmpty() && completesStatement(lastToken())) {
            int end = lastToken().span().end();
            tokens.add(new Token(Kind.LINE_END, "", new Span(whole.source(), end, end)));
        }
        at++;
    }

    private static boolean completesStatement(Token last) {
        return last.kind() == Kind.SYMBOL ? last.is(")") || last.is("]") : last.kind() != Kind.LINE_END;
    }

    /** a⁻² is a^-2. */
    private void superscript() {
        int start = at;
        skipWhile(c -> SUPERSCRIPTS.indexOf(c) >= 0);
        String exponent = Normalizer.normalize(text.substring(start, at), Normalizer.Form.NFKC)
                .replace('−', '-');
        boolean goesOn = ("^.(˙".indexOf(peek(0)) >= 0 && peek(1) != '.')
                || ("*/".indexOf(peek(0)) >= 0 && SUPERSCRIPTS.indexOf(peek(1)) >= 0);
        if (!exponent.matches("[-+]?\\d+") || goesOn) {
            throw new InputException(from(start), "a superscript must be a whole power of what stands before it")
                    .help("write any other power with '^', as in a^(3/2) or sin(a)^2");
        }
        add(Kind.SYMBOL, "^", start);
        if (exponent.startsWith("-")) {
            add(Kind.SYMBOL, "-", start);
        }
        add(Kind.NUMBER, exponent.replaceAll("[-+]", ""), start);
    }

    private void refuseAmbiguousNumber() {
        Matcher lost = LOST_SUPERSCRIPT.matcher(text).useTransparentBounds(true).region(at, whole.end());
        if (lost.lookingAt()) {
            String power = lost.group("plain") != null
                    ? lost.group("plain")
                    : (lost.group("sign").equals("+") ? "" : "-") + lost.group("signed");
            throw new InputException(
                            new Span(whole.source(), at, lost.end()),
                            "this looks like a power of ten that has lost its superscript")
                    .help("for that, write 1e" + power + "; for the plain arithmetic, write * and - from the keyboard");
        }
        Matcher raised = RAISED_POINT.matcher(text).region(at, whole.end());
        if (raised.lookingAt()) {
            throw new InputException(
                            new Span(whole.source(), at, raised.end()),
                            "this dot could be a decimal point or a product")
                    .help("write . or * from the keyboard");
        }
    }

    private void number() {
        refuseAmbiguousNumber();
        int start = at;
        skipWhile(Lexer::isDigit);
        if (peek(0) == '.' && peek(1) != '.') {
            at++;
            skipWhile(Lexer::isDigit);
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            at += 1 + sign;
            skipWhile(Lexer::isDigit);
        }
        StringBuilder digits = new StringBuilder();
        text.substring(start, at).chars().forEach(c -> digits.append(Typography.plain((char) c)));
        add(Kind.NUMBER, digits.toString(), start);
    }

    private void word() {
        int start = at;
        skipWhile(c -> Character.isLetterOrDigit(c) || c == '_' || Character.getType(c) == Character.NON_SPACING_MARK);
        String word = text.substring(start, at);
        add(WORD_OPERATORS.contains(word) ? Kind.SYMBOL : Kind.NAME, Typography.name(word), start);
    }

    private void string() {
        int start = at++;
        skipWhile(c -> c != '"' && c != '”' && c != '\n');
        if (peek(0) != '"') {
            throw new InputException(from(start), "this file name has no closing quote");
        }
        at++;
        add(Kind.STRING, text.substring(start + 1, at - 1), start);
    }

    private void symbol() {
        int start = at;
        String pair = "" + peek(0) + peek(1);
        String advice = FOREIGN_OPERATORS.get(pair);
        if (advice != null) {
            at += 2;
            throw new InputException(from(start), "'" + pair + "' is not an operator").help(advice);
        }
        String symbol = PAIRS.contains(pair) ? pair : RELATIONS.getOrDefault(peek(0), "" + peek(0));
        at += PAIRS.contains(pair) ? 2 : Character.charCount(text.codePointAt(at));
        if (symbol.length() == 1 && !SYMBOLS.contains(symbol)) {
            throw unexpectedCharacter(from(start));
        }
        add(Kind.SYMBOL, symbol, start);
        matchBracket(lastToken());
    }

    private void matchBracket(Token token) {
        if (token.is("(") || token.is("[")) {
            openBrackets.push(token);
        } else if (token.is(")") || token.is("]")) {
            Token open = openBrackets.poll();
            if (open == null) {
                throw new InputException(token.span(), "this '" + token.text() + "' closes nothing");
            }
            if (open.is("(") != token.is(")")) {
                throw new InputException(token.span(), "this '" + token.text() + "' cannot close '" + open.text() + "'")
                        .note(open.span(), "the bracket opens");
            }
        }
    }

    private static InputException unexpectedCharacter(Span place) {
        int c = place.text().codePointAt(0);
        if (c == Source.UNDECODABLE) {
            return new InputException(place, "this character is not valid UTF-8").help("save the file as UTF-8");
        }
        String shown = Character.isISOControl(c) ? "" : "'" + place.text() + "' ";
        InputException error =
                new InputException(place, String.format(Locale.ROOT, "unexpected character %s(U+%04X)", shown, c));
        return switch (c) {
            case '|' -> error.help("write abs(a) or norm(a)");
            case '∇' -> error.help("write grad(a)");
            case ';' -> error.help("a statement ends with its line");
            default -> error;
        };
    }

    private char peek(int ahead) {
        return at + ahead < whole.end() ? Typography.plain(text.charAt(at + ahead)) : '\n';
    }

    private void skipWhile(IntPredicate belongs) {
        while (at < whole.end() && belongs.test(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private void add(Kind kind, String spelling, int start) {
        tokens.add(new Token(kind, spelling, from(start)));
    }

    private Token lastToken() {
        return tokens.get(tokens.size() - 1);
    }

    private Span from(int start) {
        return new Span(whole.source(), start, at);
    }
}
