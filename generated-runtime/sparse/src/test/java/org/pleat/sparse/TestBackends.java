package org.pleat.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.pleat.sparse.dense.DenseBackend;

/** Makes each dense back end ready, as the runtime would. The property {@code lanes} sets the C's vector width. */
final class TestBackends {
    private static Boolean hasVectors;

    private TestBackends() {}

    /** Skips the test if this machine cannot run the back end. */
    static DenseBackend ready(DenseBackend backend) {
        if (backend == DenseBackend.OPENBLAS) {
            assertThat(DenseBackend.library()).isEqualTo(backend);
        } else if (backend == DenseBackend.VECTOR) {
            assumeTrue(usual() == backend, "no C compiler for AVX2");
        }
        return backend;
    }

    static synchronized DenseBackend usual() {
        hasVectors = hasVectors != null ? hasVectors : load();
        return hasVectors ? DenseBackend.VECTOR : DenseBackend.library();
    }

    private static boolean load() {
        try {
            String macros = cc("-E", "-dM", "-x", "c", "/dev/null");
            if (!VectorLibrary.MACROS.stream().allMatch(macros::contains)) {
                return false;
            }
        } catch (IOException absent) {
            assertThat(System.getenv("CI_STRICT")).as("no C compiler").isNull();
            return false;
        }
        try {
            Path folder = Files.createDirectories(Path.of("target", "c"));
            for (String name : VectorLibrary.SOURCES) {
                try (InputStream source = VectorLibrary.class.getResourceAsStream(name)) {
                    Files.copy(source, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
                }
            }
            String library = folder.resolve("library.so").toAbsolutePath().toString();
            String lanes = System.getProperty("lanes") == null ? "-ULANES" : "-DLANES=" + System.getProperty("lanes");
            String main = folder.resolve(VectorLibrary.SOURCES.get(0)).toString();
            assertThat(cc("-std=c11", "-O2", "-Wall", "-fPIC", "-shared", lanes, "-o", library, main))
                    .isEmpty();
            System.load(library);
            return VectorLibrary.isUsable();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static String cc(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("cc", "-march=native"));
        command.addAll(List.of(arguments));
        try (InputStream output =
                new ProcessBuilder(command).redirectErrorStream(true).start().getInputStream()) {
            return new String(output.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
