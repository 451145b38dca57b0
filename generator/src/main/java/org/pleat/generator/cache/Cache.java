package org.pleat.generator.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.output.AtomicFiles;

/**
 * A folder of results, each under a hash of its inputs and of Pleat's own code. It only ever saves time: a damaged entry
 * is computed again, and a folder that cannot be written is done without. Any number of processes may share it.
 */
public final class Cache {
    private final @Nullable Path folder;

    /** Entries that came with the package, which are only read. */
    private final @Nullable Path prepared;

    /** By kind and inputs, if results are kept in memory too. */
    private final @Nullable Map<List<String>, byte[]> memory;

    private Cache(@Nullable Path folder, @Nullable Path prepared, @Nullable Map<List<String>, byte[]> memory) {
        this.folder = folder;
        this.prepared = prepared;
        this.memory = memory;
    }

    public static Cache in(Path folder) {
        return new Cache(folder, null, null);
    }

    /** A cache that keeps nothing. */
    public static Cache none() {
        return new Cache(null, null, null);
    }

    /** The folder that {@code PLEAT_CACHE} names, or else {@code pleat} in the platform's cache folder. */
    public static Cache standard() {
        String system = System.getProperty("os.name", "");
        Path home = Path.of(System.getProperty("user.home", "."));
        Path platform = system.startsWith("Mac")
                ? home.resolve("Library/Caches")
                : environment(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
                        .orElse(environment("HOME").orElse(home).resolve(".cache"));
        String prepared = System.getProperty("pleat.prepared");
        return new Cache(
                environment("PLEAT_CACHE").orElse(platform.resolve("pleat")),
                prepared == null ? null : Path.of(prepared),
                null);
    }

    /** This cache behind one in memory, which starts with some entries. */
    public Cache remembering(Map<List<String>, byte[]> entries) {
        return new Cache(folder, prepared, new ConcurrentHashMap<>(entries));
    }

    public Map<List<String>, byte[]> remembered() {
        return memory == null ? Map.of() : Map.copyOf(memory);
    }

    /** The stored result for these inputs, or else a new one, which is then stored. */
    public byte[] computeIfAbsent(String kind, List<String> inputs, Supplier<byte[]> compute) {
        if (memory == null) {
            return fromFolder(kind, inputs, compute);
        }
        // Not by computeIfAbsent, since computing one entry may need another.
        List<String> key = Stream.concat(Stream.of(kind), inputs.stream()).toList();
        byte[] result = Optional.ofNullable(memory.get(key)).orElseGet(() -> fromFolder(kind, inputs, compute));
        memory.put(key, result);
        return result;
    }

    private byte[] fromFolder(String kind, List<String> inputs, Supplier<byte[]> compute) {
        if (folder == null) {
            return compute.get();
        }
        String name = Fingerprint.of(inputs) + "." + kind;
        Path file = folder.resolve(name);
        return read(file)
                .orElseGet(() -> write(
                        file,
                        Optional.ofNullable(prepared)
                                .flatMap(other -> read(other.resolve(name)))
                                .orElseGet(compute)));
    }

    /** An entry is its checksum, then its content. */
    private static Optional<byte[]> read(Path file) {
        try {
            byte[] entry = Files.readAllBytes(file);
            if (entry.length <= Long.BYTES) {
                return Optional.empty();
            }
            byte[] content = Arrays.copyOfRange(entry, Long.BYTES, entry.length);
            return ByteBuffer.wrap(entry).getLong() == Fingerprint.checksum(content)
                    ? Optional.of(content)
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static byte[] write(Path file, byte[] content) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFiles.write(
                    file,
                    ByteBuffer.allocate(Long.BYTES + content.length)
                            .putLong(Fingerprint.checksum(content))
                            .put(content)
                            .array());
        } catch (IOException e) {
            // The result is at hand; only the next run will be slower.
        }
        return content;
    }

    private static Optional<Path> environment(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
