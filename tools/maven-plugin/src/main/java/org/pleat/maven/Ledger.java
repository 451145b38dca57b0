package org.pleat.maven;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.pleat.runtime.output.AtomicFiles;

/** What a goal did in earlier builds. It only saves work, so a missing or damaged file is an empty ledger. */
final class Ledger {
    private final Path file;
    private final Properties entries = new Properties();

    Ledger(Path file) {
        this.file = file;
        try (InputStream in = Files.newInputStream(file)) {
            entries.load(in);
        } catch (IOException | IllegalArgumentException e) {
            entries.clear();
        }
    }

    Set<String> keys() {
        return new TreeSet<>(entries.stringPropertyNames());
    }

    Optional<String> get(String key) {
        return Optional.ofNullable(entries.getProperty(key));
    }

    /** Saves at once, so that a later failure loses nothing. */
    void put(String key, String value) throws IOException {
        entries.setProperty(key, value);
        save();
    }

    void remove(String key) throws IOException {
        entries.remove(key);
        save();
    }

    private void save() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        entries.store(bytes, null);
        Files.createDirectories(file.toAbsolutePath().getParent());
        AtomicFiles.write(file, bytes.toByteArray());
    }
}
