package org.pleat.runtime.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.pleat.runtime.internal.Internal;

/** Writes files so that no reader, and no crash, ever meets half of one. */
public final class AtomicFiles {
    /** How the name of a file that is still being written ends. */
    @Internal
    public static final String PARTIAL = ".pleat-partial";

    private AtomicFiles() {}

    /** Writes UTF-8. */
    public static void write(Path file, CharSequence text) throws IOException {
        write(file, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path partial = file.resolveSibling("." + file.getFileName() + "." + unique + PARTIAL);
        try {
            Files.write(partial, bytes, StandardOpenOption.CREATE_NEW);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
