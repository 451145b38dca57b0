package org.pleat.spec.model;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.spec.model.ModelFiles.Unit;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.syntax.Statement.Definition;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/** The named statements of a model, after all imports, overrides and drops. Immutable. */
public final class Definitions {
    private static final Set<String> BUILT_IN_NAMES = Set.of("x", "pi");

    private final List<Unit> units;

    /** Checks and requirements have keys of their own kind, so that a check may be named after a quantity. */
    private final Map<String, Definition> byKey = new LinkedHashMap<>();

    /** The last {@code override} or {@code drop} of each key. */
    private final Map<String, Span> changes = new HashMap<>();

    private Statement.@Nullable Domain domain;

    Definitions(List<Unit> units) {
        this.units = units;
        for (Unit unit : units) {
            for (Statement statement : unit.statements()) {
                if (statement instanceof Definition definition) {
                    define(definition);
                } else if (statement instanceof Statement.Domain given) {
                    setDomain(given);
                }
            }
        }
        for (Unit unit : units) {
            for (Statement statement : unit.statements()) {
                if (statement instanceof Statement.Replace replace) {
                    override(replace.definition(), unit);
                } else if (statement instanceof Statement.Drop drop) {
                    drop.names().forEach(this::drop);
                }
            }
        }
    }

    /** The model made of library names and paths from the working folder. */
    public static Definitions load(String... references) {
        ModelFiles files = new ModelFiles();
        for (String reference : references) {
            files.add(reference, Path.of(""), null);
        }
        return files.merge();
    }

    /** The model written in {@code text}, whose imports start from the working folder. */
    public static Definitions parse(String name, String text) {
        return new ModelFiles().add(new Source(name, text), Path.of("")).merge();
    }

    /**
     * A model's files, whole and in a form that can be sent to another machine.
     *
     * @param imports for each file, the places among the files of those that it imports, directly or not
     */
    public record Packed(List<Source> sources, List<List<Integer>> imports) implements Serializable {
        public Definitions unpack() {
            List<Unit> units = new ArrayList<>();
            for (Source source : sources) {
                Set<Source> imported =
                        imports.get(units.size()).stream().map(sources::get).collect(Collectors.toSet());
                units.add(new Unit(source, Statement.parse(source.all()), imported));
            }
            return new Definitions(units);
        }
    }

    public Packed pack() {
        List<Source> sources = sources();
        return new Packed(
                sources,
                units.stream()
                        .map(unit ->
                                unit.imports().stream().map(sources::indexOf).toList())
                        .toList());
    }

    /** The number of directions of {@code x} and of every gradient. */
    public int dimension() {
        return domain == null ? 2 : domain.dimension();
    }

    /** Every file that was read, imports before their importers. */
    public List<Source> sources() {
        return units.stream().map(Unit::source).toList();
    }

    /** The statements of one kind, in the order of their first definition. */
    public <T extends Definition> List<T> all(Class<T> kind) {
        return byKey.values().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The parameter, field, quantity, function or term of this name. */
    public Optional<Definition> find(String name) {
        return Optional.ofNullable(byKey.get(name));
    }

    /** The names that {@link #find} knows. */
    public List<String> names() {
        return byKey.keySet().stream().filter(key -> !key.contains(" ")).toList();
    }

    /** Where a name that is gone was dropped. */
    Optional<Span> droppedAt(String name) {
        return byKey.containsKey(name) ? Optional.empty() : Optional.ofNullable(changes.get(name));
    }

    /** Whether a file that {@code statement} knows nothing of has dropped or replaced the name. */
    boolean changedBehind(Statement statement, String name) {
        Span change = changes.get(name);
        Source home = statement.span().source();
        return change != null
                && !change.source().equals(home)
                && units.stream()
                        .noneMatch(unit ->
                                unit.source().equals(home) && unit.imports().contains(change.source()));
    }

    private void setDomain(Statement.Domain given) {
        if (domain != null && domain.dimension() != given.dimension()) {
            throw new InputException(given.span(), "the model has two different domains")
                    .note(domain.span(), "the other is");
        }
        domain = given;
    }

    private void define(Definition definition) {
        Expr.Name name = definition.name();
        if (BUILT_IN_NAMES.contains(key(definition))) {
            throw new InputException(name.span(), "'" + name.name() + "' is built in and cannot be defined")
                    .help("x is the position and pi is π");
        }
        Definition earlier = byKey.putIfAbsent(key(definition), definition);
        if (earlier != null) {
            InputException error = new InputException(name.span(), "'" + name.name() + "' is defined twice")
                    .note(earlier.name().span(), "the other definition is");
            throw earlier.span().source().equals(name.span().source())
                    ? error
                    : error.help("choose another name, or start the statement with 'override' to replace that one");
        }
    }

    private void override(Definition definition, Unit unit) {
        Expr.Name name = definition.name();
        String key = key(definition);
        Span earlier = changes.get(key);
        if (!byKey.containsKey(key) && earlier == null) {
            throw new InputException(name.span(), "there is no '" + name.name() + "' to override")
                    .suggest(name.name(), bareNames());
        }
        if (earlier != null && !unit.imports().contains(earlier.source())) {
            throw new InputException(
                            name.span(), "'" + name.name() + "' is changed twice, and neither change comes first")
                    .note(earlier, "the other change is")
                    .help("a file can override what the files that it imports have changed");
        }
        byKey.put(key, definition);
        changes.put(key, name.span());
    }

    private void drop(Expr.Name name) {
        String key = Stream.of("", "check ", "require ")
                .map(kind -> kind + name.name())
                .filter(candidate -> byKey.containsKey(candidate) || changes.containsKey(candidate))
                .findFirst()
                .orElseThrow(() -> new InputException(name.span(), "there is no '" + name.name() + "' to drop")
                        .suggest(name.name(), bareNames()));
        byKey.remove(key);
        changes.put(key, name.span());
    }

    private List<String> bareNames() {
        return byKey.values().stream()
                .map(definition -> definition.name().name())
                .toList();
    }

    private static String key(Definition definition) {
        String kind = definition instanceof Statement.Check ? "check " : "";
        return (definition instanceof Statement.Require ? "require " : kind)
                + definition.name().name();
    }
}
