package org.pleat.runtime.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.pleat.runtime.store.PartialFiles;

/** Writes files so that no reader, and no crash, ever meets half of one. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Writes UTF-8. */
    public static void write(Path file, CharSequence text) throws IOException {
        write(file, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        PartialFiles.writeThrough(file, bytes);
    }
}
