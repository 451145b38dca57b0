package org.pleat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.problem.Parameters;
import org.pleat.spec.model.Definitions;

class CacheTest {
    @TempDir
    Path folder;

    private Path cache;
    private Path model;

    @BeforeEach
    void writeModel() throws IOException {
        cache = folder.resolve("cache");
        Files.writeString(folder.resolve("moduli.energy"), "let k = 1.00000000001");
        model = Files.writeString(
                folder.resolve("model.energy"),
                "import \"moduli.energy\"\nfield u : P1\nenergy W = 0.500000000001 * k * u^2");
        assertThat(regenerates(KernelOptions.defaults())).isTrue();
    }

    @Test
    void anUnchangedModelIsNotGeneratedAgain() {
        assertThat(regenerates(KernelOptions.defaults())).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.energy", "moduli.energy"})
    void aChangeInATwelfthDigitIsNoticed(String file) throws IOException {
        Files.writeString(
                folder.resolve(file), Files.readString(folder.resolve(file)).replace("0001", "0002"));

        assertThat(regenerates(KernelOptions.defaults())).isTrue();
    }

    @Test
    void anotherQuadratureIsNoticed() {
        assertThat(regenerates(KernelOptions.defaults().withQuadrature(5))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 100})
    void aTruncatedEntryIsReplaced(int length) throws IOException {
        try (Stream<Path> entries = Files.list(cache)) {
            for (Path entry : entries.toList()) {
                Files.write(entry, Arrays.copyOf(Files.readAllBytes(entry), length));
            }
        }

        assertThat(regenerates(KernelOptions.defaults())).isTrue();
        assertThat(regenerates(KernelOptions.defaults())).isFalse();
    }

    /** A folder below a file cannot be written even by root. */
    @Test
    void aFolderThatCannotBeWrittenIsDoneWithout() {
        cache = model.resolve("cache");

        assertThat(regenerates(KernelOptions.defaults())).isTrue();
    }

    private boolean regenerates(KernelOptions options) {
        AtomicBoolean generated = new AtomicBoolean();
        Kernels kernels =
                Generator.cachingIn(cache).load(Definitions.load(model.toString()), options, () -> generated.set(true));
        assertThat(Pointwise.of(kernels, Parameters.of(kernels), 1).second()).isCloseTo(1, within(1e-10));
        return generated.get();
    }
}
