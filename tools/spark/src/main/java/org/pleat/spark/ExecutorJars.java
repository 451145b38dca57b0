package org.pleat.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pleat.generator.cache.Fingerprint;
import org.pleat.spec.text.InputException;

/** The libraries that solving needs. Symja and the rest of what generates, draws or fits stay with the driver. */
final class ExecutorJars {
    private static final Pattern NEEDED = Pattern.compile(
            "(pleat-(sparse|runtime|energy-spec|generator|templates|study)|ejml|openblas|javacpp|tomlj)-.*\\.jar");

    private ExecutorJars() {}

    static List<Path> find() {
        Path lib = Fingerprint.locationOf(ExecutorJars.class).resolveSibling("lib");
        try (Stream<Path> jars = Files.list(lib)) {
            return jars.filter(
                            jar -> NEEDED.matcher(jar.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException("cannot read " + lib + ", where Pleat's libraries belong");
        }
    }
}
