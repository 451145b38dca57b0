package org.pleat.study.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** This build of Pleat. */
public final class Release {
    /** The version in the project's POM. */
    public static final String VERSION = read();

    private Release() {}

    private static String read() {
        try (InputStream in = requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
