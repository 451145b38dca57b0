package org.pleat.runtime.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;

/**
 * A folder of results, each under a hash of its inputs. It only ever saves time: a damaged entry is computed again, and
 * a folder that cannot be written is done without. Any number of processes may share it.
 *
 * @param prepared entries that came with the package, which are only read
 */
@Internal
public record CacheFolder(Path folder, @Nullable Path prepared) {
    private static final int HASH_BYTES = 20;

    /** The folder that {@code PLEAT_CACHE} names, or else {@code pleat} in the platform's cache folder. */
    public static CacheFolder standard() {
        String system = System.getProperty("os.name", "");
        Path home = Path.of(System.getProperty("user.home", "."));
        Path platform = system.startsWith("Mac")
                ? home.resolve("Library/Caches")
                : environment(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
                        .orElse(environment("HOME").orElse(home).resolve(".cache"));
        String prepared = System.getProperty("pleat.prepared");
        return new CacheFolder(
                environment("PLEAT_CACHE").orElse(platform.resolve("pleat")),
                prepared == null ? null : Path.of(prepared));
    }

    /** The entry of this name, or else a new result, which is then stored. */
    public byte[] computeIfAbsent(String name, Supplier<byte[]> compute) {
        Path file = folder.resolve(name);
        return read(file)
                .orElseGet(() -> write(
                        file,
                        Optional.ofNullable(prepared)
                                .flatMap(other -> read(other.resolve(name)))
                                .orElseGet(compute)));
    }

    /** The start of the SHA-256 of some texts, in hexadecimal. Stored files depend on it. */
    public static String hash(List<String> inputs) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            inputs.forEach(input -> digest.update((input.length() + ":" + input).getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Tells damaged bytes from sound ones. */
    public static long checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    /** An entry is its checksum, then its content. */
    private static Optional<byte[]> read(Path file) {
        try {
            byte[] entry = Files.readAllBytes(file);
            if (entry.length <= Long.BYTES) {
                return Optional.empty();
            }
            byte[] content = Arrays.copyOfRange(entry, Long.BYTES, entry.length);
            return ByteBuffer.wrap(entry).getLong() == checksum(content) ? Optional.of(content) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static byte[] write(Path file, byte[] content) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            PartialFiles.writeThrough(
                    file,
                    ByteBuffer.allocate(Long.BYTES + content.length)
                            .putLong(checksum(content))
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
