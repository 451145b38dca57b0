package org.pleat.generator.cache;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pleat.generator.Generator;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.text.Source;

class FingerprintTest {
    @Test
    void aChangeToTheGeneratorItselfChangesEveryKey(@TempDir Path classes) throws IOException {
        Path file = Files.write(classes.resolve("Emitter.class"), new byte[] {1, 2, 3});
        String before = Fingerprint.of(Fingerprint.describe(classes), List.of("model"));
        Files.write(file, new byte[] {1, 2, 4});

        assertThat(Fingerprint.of(Fingerprint.describe(classes), List.of("model")))
                .isNotEqualTo(before);
    }

    @Test
    void theKeysAreMadeFromTheCodeThatIsRunning() {
        String code = Stream.of(Source.class, Generator.class, Kernels.class)
                .map(type -> Fingerprint.describe(Fingerprint.locationOf(type)))
                .collect(joining(" "));

        assertThat(Fingerprint.of(List.of("model"))).isEqualTo(Fingerprint.of(code, List.of("model")));
    }

    @Test
    void inputsDoNotRunTogether() {
        assertThat(Fingerprint.of(List.of("ab", "c"))).isNotEqualTo(Fingerprint.of(List.of("a", "bc")));
    }
}
