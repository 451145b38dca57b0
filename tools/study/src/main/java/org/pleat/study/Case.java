package org.pleat.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.spec.text.Source;
import org.pleat.study.internal.cases.CaseFile;

/** The text of a case, with any changes. It is immutable, and is checked when a {@link Study} takes it up. */
public final class Case {
    private final Source source;
    private final Path folder;
    private final List<String> settings;

    private Case(Source source, Path folder, List<String> settings) {
        this.source = source;
        this.folder = folder;
        this.settings = settings;
    }

    /** Reads a case file. The files that it names lie relative to it. */
    public static Case read(Path file) {
        return new Case(Source.read(file), file.resolveSibling(""), List.of());
    }

    /**
     * A case in TOML.
     *
     * @param name for messages and the report's title
     * @param folder where the files that it names lie
     */
    public static Case of(String name, String toml, Path folder) {
        return new Case(new Source(name, toml), folder, List.of());
    }

    /** Replaces an entry by a dotted key and a TOML value, such as {@code mesh.cells=[20, 20]}. */
    public Case set(String setting) {
        return new Case(
                source,
                folder,
                Stream.concat(settings.stream(), Stream.of(setting)).toList());
    }

    /** The file's name without its ending. */
    public String name() {
        return CaseFile.nameOf(source);
    }

    CaseFile parse() {
        return new CaseFile(source, folder, settings);
    }
}
