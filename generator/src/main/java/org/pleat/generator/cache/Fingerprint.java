package org.pleat.generator.cache;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.spec.text.Source;

/** Hashes inputs together with the code that will work on them, so that a changed generator finds no old result. */
public final class Fingerprint {
    private static final String OWN_CODE = Stream.of(Source.class, Fingerprint.class, Kernels.class)
            .map(type -> describe(locationOf(type)))
            .collect(joining(" "));

    private Fingerprint() {}

    public static String of(List<String> inputs) {
        return of(OWN_CODE, inputs);
    }

    /** The jar or the folder that a class was loaded from. */
    public static Path locationOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot locate " + type, e);
        }
    }

    /** A hash that depends on the given description of code, and not on this Pleat. */
    public static String of(String code, List<String> inputs) {
        return CacheFolder.hash(Stream.concat(Stream.of(code), inputs.stream()).toList());
    }

    /** The sizes and checksums of a jar, or of the files in a folder of classes. */
    static String describe(Path code) {
        try (Stream<Path> files = Files.walk(code.toRealPath())) {
            StringBuilder description = new StringBuilder();
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                byte[] bytes = Files.readAllBytes(file);
                description.append(bytes.length + "/" + CacheFolder.checksum(bytes) + " ");
            }
            return description.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
