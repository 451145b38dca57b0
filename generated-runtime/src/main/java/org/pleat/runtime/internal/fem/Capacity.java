package org.pleat.runtime.internal.fem;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.TooLargeException;
import org.pleat.runtime.text.Numbers;

/**
 * Refuses a problem that is too large before allocating it. The operating system would kill the process without a
 * message.
 */
public final class Capacity {
    /** The most unknowns of a problem. */
    public static final int MAX_UNKNOWNS = 10_000_000;

    /** States, corrections and their history. */
    private static final int VECTORS = 80;

    /** Less than this is not worth the time that asking the system takes. */
    private static final long TRIFLE = 1 << 29;

    private static final double GIB = 1 << 30;

    private Capacity() {}

    /** Counts the unknowns without numbering them. */
    public static void requireCountable(Mesh mesh, Signature signature) {
        long unknowns = 0;
        for (Field field : signature.fields()) {
            long inside = field.degree() < 3 ? 0 : mesh.dimension() == 2 ? mesh.cellCount() : mesh.edgeCount();
            unknowns += field.degree() == 0
                    ? field.size()
                    : field.size() * (mesh.vertexCount() + (field.degree() - 1L) * mesh.lineCount() + inside);
        }
        if (unknowns > MAX_UNKNOWNS) {
            throw new TooLargeException("the problem has " + unknowns + " unknowns, and the limit is " + MAX_UNKNOWNS);
        }
    }

    static void requireRoom(int unknowns, long tangentEntries, long factorBytes, boolean factorsOnHeap) {
        long heap = Double.BYTES * (tangentEntries + (long) VECTORS * unknowns);
        long needed = heap + factorBytes;
        long mostHeap = Runtime.getRuntime().maxMemory();
        long available = needed < TRIFLE ? needed : available();
        if (needed > available) {
            throw tooLarge(unknowns, needed, "of memory, but " + gib(available) + " are available");
        }
        if (factorsOnHeap) {
            heap = needed;
        }
        if (heap > mostHeap) {
            throw tooLarge(unknowns, heap, "of Java's heap, which -Xmx limits to " + gib(mostHeap));
        }
    }

    /** The JVM's total knows the limits of a container, and Linux knows what other processes have left. */
    private static long available() {
        long total = ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize() - Runtime.getRuntime().totalMemory()
                : Long.MAX_VALUE;
        try (Stream<String> lines = Files.lines(Path.of("/proc/meminfo"))) {
            return lines.filter(line -> line.startsWith("MemAvailable:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .reduce(total, Math::min);
        } catch (IOException notLinux) {
            return total;
        }
    }

    private static TooLargeException tooLarge(int unknowns, long bytes, String shortage) {
        return new TooLargeException(
                "solving for " + unknowns + " unknowns takes about " + gib(bytes) + " " + shortage);
    }

    private static String gib(long bytes) {
        return Numbers.withDigits(bytes / GIB, 3) + " GiB";
    }
}
