package org.pleat.generator.cache;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.store.CacheFolder;

/** Results, each under a hash of its inputs and of Pleat's own code: in a {@link CacheFolder}, in memory, or both. */
public final class Cache {
    private final @Nullable CacheFolder folder;

    /** By kind and inputs, if results are kept in memory too. */
    private final @Nullable Map<List<String>, byte[]> memory;

    private Cache(@Nullable CacheFolder folder, @Nullable Map<List<String>, byte[]> memory) {
        this.folder = folder;
        this.memory = memory;
    }

    public static Cache in(Path folder) {
        return new Cache(new CacheFolder(folder, null), null);
    }

    /** A cache that keeps nothing. */
    public static Cache none() {
        return new Cache(null, null);
    }

    public static Cache standard() {
        return new Cache(CacheFolder.standard(), null);
    }

    /** This cache behind one in memory, which starts with some entries. */
    public Cache remembering(Map<List<String>, byte[]> entries) {
        return new Cache(folder, new ConcurrentHashMap<>(entries));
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
        return folder == null ? compute.get() : folder.computeIfAbsent(Fingerprint.of(inputs) + "." + kind, compute);
    }
}
