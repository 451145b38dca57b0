package org.pleat.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.generator.compile.ClassFiles;
import org.pleat.generator.compile.Javac;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.model.Term;
import org.pleat.spec.model.Definitions;

class SourceTest {
    private static final Path GOLDEN = Path.of("src/test/resources/StripKernels.java.golden");

    /** Refresh the file with {@code mvn test -pl generator -am -Dgolden=refresh}. */
    @Test
    void matchesTheGoldenFile() throws IOException {
        String source = source("""
                param stiffness = 2
                field w : P2
                let curvature = hess(w)[1, 1]
                energy bending = stiffness / 2 * exp(w) * curvature^2
                require w < 1
                """, "golden.StripKernels");
        if ("refresh".equals(System.getProperty("golden"))) {
            Files.writeString(GOLDEN, source);
        }

        assertThat(source).isEqualTo(Files.readString(GOLDEN));
    }

    @Test
    void twelveThreadsWriteTheSameSource() throws Exception {
        Generator uncached = Generator.withoutCache();
        Callable<String> generate =
                () -> uncached.generate(Definitions.load("miura", "origami"), KernelOptions.defaults(), "Same")
                        .code();
        ExecutorService threads = Executors.newFixedThreadPool(12);
        Set<String> sources = new HashSet<>();
        for (Future<String> source : threads.invokeAll(Collections.nCopies(12, generate))) {
            sources.add(source.get());
        }
        threads.shutdown();

        assertThat(sources).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import cell\nimport plate\nimport crease_folding\noverride field y : P3[3]\noverride field theta : P3",
                "field a : P3[12]\nfield b : P2[12]\nenergy W = exp(dot(a, b) + dot(hess(a)[:, 1, 1], hess(b)[:, 2, 2]))"
            })
    @Tag("slow")
    void noMethodIsTooLongForHotSpotToCompile(String model, @TempDir Path folder) throws IOException {
        ClassFiles compiled = Javac.compile("Long_", source(model, "Long_"));
        StringWriter listing = new StringWriter();
        for (Map.Entry<String, byte[]> file : compiled.classes().entrySet()) {
            Path path = Files.write(folder.resolve(file.getKey() + ".class"), file.getValue());
            ToolProvider.findFirst("javap")
                    .orElseThrow()
                    .run(new PrintWriter(listing), new PrintWriter(listing), "-c", "-p", path.toString());
        }

        int longest = Pattern.compile("(?m)^ +(\\d+): ")
                .matcher(listing.toString())
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();

        assertThat(longest).isBetween(2000, 7990);
    }

    @Test
    void usersTextCannotEscapeIntoCode() {
        Definitions model = Definitions.parse(
                "*/ $L \"x\" u000a\n<b>{@code θ.energy", "field θ : P1\nenergy λ = θ^2 # */ \\u000a\nrequire θ < 1");

        String source = Fixtures.GENERATOR
                .generate(model, KernelOptions.defaults(), "Awkward")
                .code();

        assertThat(source).matches("\\p{ASCII}*");
        assertThat(Javac.compile("Awkward", source)
                        .load(Kernels.class)
                        .signature()
                        .terms())
                .containsExactly(new Term("λ", model.sources().get(0).fileName() + ":2"));
    }

    @Test
    void structuralZerosAreLeftOut() {
        WeakForm form = Fixtures.GENERATOR.derive(Definitions.load("miura", "origami"), KernelOptions.defaults());

        assertThat(form.density().residual()).hasSize(18);
        assertThat(form.density().tangent().values().stream()
                        .mapToInt(Map::size)
                        .sum())
                .isEqualTo(96);
    }

    private static String source(String model, String className) {
        return Fixtures.GENERATOR
                .generate(Fixtures.parse(model), KernelOptions.defaults(), className)
                .code();
    }
}
