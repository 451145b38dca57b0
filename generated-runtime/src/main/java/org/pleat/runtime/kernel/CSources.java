package org.pleat.runtime.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.pleat.runtime.internal.Internal;

/** The C that comes with the runtime. */
@Internal
public final class CSources {
    /** The file that generated C includes: vector types and elementary functions. */
    public static final String HEADER = "pleat.h";

    private CSources() {}

    public static String header() {
        return resource(CSources.class, HEADER);
    }

    /** The text of a file that lies beside a class. */
    public static String resource(Class<?> neighbour, String name) {
        try (InputStream in = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
