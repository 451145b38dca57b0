package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Other programs that tests need. A test is skipped without its program, unless CI_STRICT is set: then it fails. */
final class Tools {
    private Tools() {}

    /** The first of the names that is on the PATH. */
    static Path find(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), names[0]);
        return found.orElseThrow();
    }

    static void require(boolean isPresent, String name) {
        assumeTrue(isPresent || System.getenv("CI_STRICT") != null, name + " is not installed");
        assertThat(isPresent).as("%s is installed", name).isTrue();
    }
}
