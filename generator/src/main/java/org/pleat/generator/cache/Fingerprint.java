package org.pleat.generator.cache;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.text.Source;

/** Hashes inputs together with the code that will work on them, so that a changed generator finds no old result. */
public final class Fingerprint {
    private static final int LENGTH = 20;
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
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Stream.concat(Stream.of(code), inputs.stream())
                    .forEach(input -> digest.update((input.length() + ":" + input).getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest(), 0, LENGTH);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The sizes and checksums of a jar, or of the files in a folder of classes. */
    static String describe(Path code) {
        try (Stream<Path> files = Files.walk(code.toRealPath())) {
            StringBuilder description = new StringBuilder();
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                byte[] bytes = Files.readAllBytes(file);
                description
                        .append(bytes.length)
                        .append('/')
                        .append(checksum(bytes))
                        .append(' ');
            }
            return description.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells damaged bytes from sound ones. */
    public static long checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
