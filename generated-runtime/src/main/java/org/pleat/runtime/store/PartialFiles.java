package org.pleat.runtime.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.pleat.runtime.internal.Internal;

/** Files that are still being written, and take their name only when they are whole. */
@Internal
public final class PartialFiles {
    /** How the name of such a file ends. */
    public static final String SUFFIX = ".pleat-partial";

    private PartialFiles() {}

    /** Writes a partial file, and renames it. */
    public static void writeThrough(Path file, byte[] bytes) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path partial = file.resolveSibling("." + file.getFileName() + "." + unique + SUFFIX);
        try {
            Files.write(partial, bytes, StandardOpenOption.CREATE_NEW);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
