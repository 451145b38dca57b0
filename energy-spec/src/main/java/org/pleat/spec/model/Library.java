package org.pleat.spec.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.pleat.spec.text.Source;

/** The energy files that come with Pleat. */
public final class Library {
    /** The names that {@code import} accepts. */
    public static final List<String> NAMES = List.of(
            "biharmonic",
            "cell",
            "crease_folding",
            "eggbox",
            "gent",
            "holzapfel",
            "kirigami",
            "miura",
            "mooney_rivlin",
            "neo_hooke",
            "ogden",
            "origami",
            "origami_planar",
            "plate",
            "shell",
            "solid",
            "yeoh");

    private static final String PREFIX = "<library>/";

    private Library() {}

    public static boolean contains(Source source) {
        return source.name().startsWith(PREFIX);
    }

    public static Optional<Source> find(String name) {
        if (!NAMES.contains(name)) {
            return Optional.empty();
        }
        try (InputStream in = requireNonNull(Library.class.getResourceAsStream("library/" + name + ".energy"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Optional.of(new Source(PREFIX + name + ".energy", text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
