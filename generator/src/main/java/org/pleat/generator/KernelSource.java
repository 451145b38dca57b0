package org.pleat.generator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.pleat.generator.print.Listing;

/**
 * The Java source of a model's kernels.
 *
 * @param className the qualified name of its one public class
 * @param operations the floating-point operations in one call, by the name of the {@link org.pleat.runtime.kernel.ElementKernel} method
 */
public record KernelSource(String className, String code, Map<String, Integer> operations) {
    /** Where the file belongs under a source root. */
    public Path fileIn(Path root) {
        return root.resolve(className.replace('.', '/') + ".java");
    }

    /** Whether a file is one that Pleat generated, and so may be replaced or removed. */
    public static boolean isGenerated(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(Listing.BANNER.length() + 4), StandardCharsets.US_ASCII)
                    .matches("(?s)(//|!|#) " + Listing.BANNER + ".*");
        }
    }
}
