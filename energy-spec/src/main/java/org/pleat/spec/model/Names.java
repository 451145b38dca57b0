package org.pleat.spec.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.syntax.Statement.Definition;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Finds the names that expressions use, and says why one is unknown. */
final class Names {
    private static final Map<String, String> SYNONYMS = Map.of(
            "ln", "log",
            "tr", "trace",
            "inverse", "inv",
            "arccos", "acos",
            "arcsin", "asin",
            "arctan", "atan",
            "π", "pi");

    private Names() {}

    /** The uses of names and functions in a definition that are not its own arguments or bound variables. */
    static List<Expr.Name> usedBy(Definition definition) {
        Set<String> arguments = new HashSet<>();
        if (definition instanceof Statement.Let let) {
            let.arguments().forEach(argument -> arguments.add(argument.name()));
        }
        List<Expr.Name> uses = new ArrayList<>();
        collect(definition.value(), arguments, uses);
        return uses;
    }

    static InputException unknown(Expr.Name name, String kind, Definitions definitions, Collection<String> others) {
        String written = name.name();
        Optional<Span> dropped = definitions.droppedAt(written);
        if (dropped.isPresent()) {
            return new InputException(name.span(), "'" + written + "' is used here, but was dropped")
                    .note(dropped.get(), "it is dropped");
        }
        InputException error = new InputException(name.span(), "unknown " + kind + " '" + written + "'");
        if (SYNONYMS.containsKey(written)) {
            return error.help("it is called '" + SYNONYMS.get(written) + "'");
        }
        List<String> providers = libraryFilesDefining(written);
        boolean origami = definitions.sources().stream().anyMatch(Library::contains);
        if (origami && !providers.isEmpty()) {
            return error.help("the library defines it in " + String.join(", ", providers) + "; add one to the model");
        }
        return error.suggest(
                written,
                Stream.concat(definitions.names().stream(), others.stream()).toList());
    }

    private static List<String> libraryFilesDefining(String name) {
        return Library.NAMES.stream()
                .filter(file -> Statement.parse(Library.find(file).orElseThrow().all()).stream()
                        .anyMatch(statement -> statement instanceof Definition definition
                                && definition.name().name().equals(name)))
                .toList();
    }

    private static void collect(Expr expression, Set<String> bound, List<Expr.Name> uses) {
        if (expression instanceof Expr.Binder binder) {
            collect(binder.low(), bound, uses);
            collect(binder.high(), bound, uses);
            Set<String> inner = new HashSet<>(bound);
            inner.add(binder.variable().name());
            collect(binder.body(), inner, uses);
            return;
        }
        if (expression instanceof Expr.Call call) {
            uses.add(call.function());
        } else if (expression instanceof Expr.Name name && !bound.contains(name.name())) {
            uses.add(name);
        }
        expression.parts().forEach(part -> collect(part, bound, uses));
    }
}
