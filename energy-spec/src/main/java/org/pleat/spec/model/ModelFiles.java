package org.pleat.spec.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/** Collects the files of a model by following their imports. */
public final class ModelFiles {
    private static final int MAX_IMPORT_DEPTH = 32;

    /** A parsed file, and every file that it imports, directly or not. */
    record Unit(Source source, List<Statement> statements, Set<Source> imports) {}

    private final Map<String, Unit> loaded = new LinkedHashMap<>();
    private final Map<String, String> loading = new LinkedHashMap<>();

    /**
     * Adds a library name, a path or the {@linkplain #isText text} of an energy, as users give them in a case file or on the command line.
     *
     * @param folder what a relative path starts from
     * @param place where the reference was written, if in a file
     */
    public ModelFiles add(String reference, Path folder, @Nullable Span place) {
        if (isText(reference)) {
            return add(new Source(loaded.isEmpty() ? "model" : "model " + (loaded.size() + 1), reference), folder);
        }
        boolean path = !reference.matches("\\w+") || (!Library.NAMES.contains(reference) && isFile(folder, reference));
        if (path) {
            file(reference, folder, place);
        } else {
            library(reference, folder, place);
        }
        return this;
    }

    /** Whether a reference is an energy itself, which a line break shows. */
    public static boolean isText(String reference) {
        return reference.contains("\n")
                && reference.matches("(?s).*\\S \\S.*")
                && !reference.strip().endsWith(".energy");
    }

    /** Adds text that is in no file of its own. Its imports start from {@code folder}. */
    public ModelFiles add(Source source, Path folder) {
        load("text " + loaded.size(), source, folder, null);
        return this;
    }

    /** Merges the files into one set of names. */
    public Definitions merge() {
        return new Definitions(List.copyOf(loaded.values()));
    }

    private Unit library(String name, Path folder, @Nullable Span place) {
        Optional<Source> source = Library.find(name);
        if (source.isEmpty()) {
            InputException error = new InputException(place, "the library has no file '" + name + "'");
            throw isFile(folder, name + ".energy")
                    ? error.help("for your own file, write \"" + name + ".energy\"")
                    : error.choices(name, "library files", Library.NAMES);
        }
        return load("library " + name, source.get(), folder, place);
    }

    private Unit file(String name, Path folder, @Nullable Span place) {
        Path path;
        Source source;
        String identity;
        try {
            path = folder.resolve(name.replace('\\', '/')).normalize();
            source = Source.read(path);
            identity = path.toRealPath().toString();
        } catch (InputException e) {
            throw new InputException(place, e.problem());
        } catch (IOException | InvalidPathException e) {
            throw new InputException(place, "cannot read " + name + ": " + e.getMessage());
        }
        return load(identity, source, path.resolveSibling(""), place);
    }

    private Unit load(String identity, Source source, Path folder, @Nullable Span place) {
        Unit known = loaded.get(identity);
        if (known != null) {
            return known;
        }
        if (loading.putIfAbsent(identity, source.name()) != null) {
            throw new InputException(
                    place, "the imports form a cycle: " + String.join(" → ", loading.values()) + " → " + source.name());
        }
        if (loading.size() > MAX_IMPORT_DEPTH) {
            throw new InputException(place, "the imports go deeper than the limit of " + MAX_IMPORT_DEPTH + " files");
        }
        List<Statement> statements = parse(source);
        Set<Source> imports = new HashSet<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Import wanted) {
                Unit unit = wanted.file()
                        ? file(wanted.target(), folder, wanted.span())
                        : library(wanted.target(), folder, wanted.span());
                imports.add(unit.source());
                imports.addAll(unit.imports());
            }
        }
        loading.remove(identity);
        Unit unit = new Unit(source, statements, imports);
        loaded.put(identity, unit);
        return unit;
    }

    private static List<Statement> parse(Source source) {
        try {
            return Statement.parse(source.all());
        } catch (InputException e) {
            if (Pattern.compile("(?m)^\\h*model\\h*=").matcher(source.text()).find()) {
                throw new InputException(source.name() + " is a case, but this needs a model")
                        .help("name the energy files or library names that its 'model' lists");
            }
            throw e;
        }
    }

    private static boolean isFile(Path folder, String name) {
        return Files.isRegularFile(folder.resolve(name));
    }
}
