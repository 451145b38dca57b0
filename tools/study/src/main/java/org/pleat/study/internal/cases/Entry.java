package org.pleat.study.internal.cases;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/**
 * A value of a case file that knows where it was written.
 *
 * @param name its dotted key, for messages
 * @param key where the key stands, or the value itself within a list
 * @param value a {@code Map<String, Entry>}, a {@code List<Entry>}, or TOML's own scalar
 */
public record Entry(String name, Span key, Span span, Object value) {
    @SuppressWarnings("unchecked")
    Map<String, Entry> table() {
        if (!(value instanceof Map<?, ?>)) {
            throw mismatch("a table");
        }
        return (Map<String, Entry>) value;
    }

    public boolean isTable() {
        return value instanceof Map<?, ?>;
    }

    boolean isList() {
        return value instanceof List<?>;
    }

    /** The items of a list, or else this value as the only one. */
    @SuppressWarnings("unchecked")
    List<Entry> items() {
        List<Entry> items = isList() ? (List<Entry>) value : List.of(this);
        if (items.isEmpty()) {
            throw error("'" + name + "' is empty");
        }
        return items;
    }

    /** This table, once it is known to have no other keys than these. */
    public Entry only(String... keys) {
        table().forEach((written, entry) -> {
            if (!List.of(keys).contains(written)) {
                String where = name.isEmpty() ? "" : " in '" + name + "'";
                throw new InputException(entry.key, "unknown key '" + written + "'" + where)
                        .choices(written, "keys", List.of(keys));
            }
        });
        return this;
    }

    public Optional<Entry> find(String child) {
        return Optional.ofNullable(table().get(child));
    }

    public Entry get(String child) {
        return find(child)
                .orElseThrow(() -> new InputException(
                        key, (name.isEmpty() ? "the case" : "'" + name + "'") + " needs the key '" + child + "'"));
    }

    /** The tables of a list that may be missing. */
    List<Entry> all(String child) {
        return find(child).map(Entry::items).orElse(List.of());
    }

    /** The entries of a table that may be missing. */
    Map<String, Entry> section(String child) {
        return find(child).map(Entry::table).orElse(Map.of());
    }

    String text() {
        if (!(value instanceof String text)) {
            throw mismatch("text in quotes");
        }
        return text;
    }

    boolean is(String word) {
        return value.equals(word);
    }

    /** One of some words. */
    String oneOf(String... words) {
        if (!List.of(words).contains(text())) {
            throw error("'" + name + "' cannot be \"" + text() + "\"").choices(text(), "choices", List.of(words));
        }
        return text();
    }

    /** A number, a string that holds an expression, or a list of such as a vector. */
    Expr expression() {
        if (value instanceof String text) {
            return Expr.parse(span.text().equals(text) ? span : new Source(key + " (" + name + ")", text).all());
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new Expr.Literal(new BigDecimal(number.toString()), span);
        }
        if (isList()) {
            return new Expr.Stack(items().stream().map(Entry::expression).toList(), span);
        }
        throw mismatch("a finite number or an expression in quotes");
    }

    public InputException error(String problem) {
        return new InputException(span, problem);
    }

    /** Runs something that rejects this entry's value in the runtime's way, and points its complaint here. */
    <T> T blame(Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    private InputException mismatch(String wanted) {
        return error("'" + name + "' must be " + wanted);
    }
}
