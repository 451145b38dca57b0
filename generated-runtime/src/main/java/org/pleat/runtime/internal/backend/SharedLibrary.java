package org.pleat.runtime.internal.backend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.pleat.runtime.store.CacheFolder;

/** Compiles C, or takes its library from the cache, and loads it. */
final class SharedLibrary {
    private SharedLibrary() {}

    /**
     * @param main the file to compile, which may include the others
     * @param whenLoaded gives the result, before any other library loads
     * @throws Unavailable if compiling or loading fails
     */
    static <T> T load(
            Map<String, String> files, String main, CCompiler compiler, CacheFolder cache, Supplier<T> whenLoaded) {
        List<String> key = new ArrayList<>(new TreeMap<>(files).values());
        key.addAll(compiler.command());
        key.add(String.join("\n", compiler.macros()));
        byte[] library = cache.computeIfAbsent(CacheFolder.hash(key) + ".native", () -> compiler.compile(files, main));
        String obstacle = "";
        // Either folder may forbid writing, or running what it holds.
        for (Path folder : List.of(Path.of(System.getProperty("java.io.tmpdir")), cache.folder())) {
            try {
                return load(library, folder, whenLoaded);
            } catch (IOException | LinkageError | IllegalCallerException e) {
                obstacle = obstacle.isEmpty() ? String.valueOf(e.getMessage()) : obstacle;
            }
        }
        throw new Unavailable("the compiled library does not load: " + obstacle);
    }

    /** A JVM loads a file into one class loader only, so each load gets a copy of its own. */
    private static synchronized <T> T load(byte[] library, Path folder, Supplier<T> whenLoaded) throws IOException {
        Path copy = Files.createTempFile(folder, "pleat-kernels", ".so");
        try {
            Files.write(copy, library);
            System.load(copy.toAbsolutePath().toString());
            return whenLoaded.get();
        } finally {
            Files.delete(copy);
        }
    }
}
