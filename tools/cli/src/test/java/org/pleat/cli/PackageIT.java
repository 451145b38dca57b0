package org.pleat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.PATH;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pleat.generator.Generator;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.spec.model.Definitions;

/** Runs the built package from a copy outside the checkout, as separate processes. */
class PackageIT {
    @TempDir
    static Path folder;

    private static Path launcher;

    @BeforeAll
    static void copyPackage() throws Exception {
        Path built = Path.of("target/pleat");
        Path copy = folder.resolve("a copy");
        try (Stream<Path> files = Files.walk(built)) {
            for (Path file : files.filter(each -> !each.startsWith(built.resolve("prepared")))
                    .toList()) {
                Files.copy(file, copy.resolve(built.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        launcher = copy.resolve(File.separatorChar == '/' ? "bin/pleat" : "bin/pleat.cmd");
        ProcessBuilder first = new ProcessBuilder(launcher.toString(), "--version");
        first.environment().put("PLEAT_KERNELS", "misspelt");
        assertThat(first.start().waitFor()).isZero();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWrongChoiceOfKernelsAtTheFirstStartDoesNotSpoilThePreparation() throws Exception {
        try (Stream<Path> files = Files.walk(folder.resolve("a copy/prepared"))) {
            assertThat(files.filter(file -> file.endsWith("log")))
                    .singleElement(PATH)
                    .content(UTF_8)
                    .contains("results are in");
        }
    }

    /** Not in the copy, since Java 17 archives no classes from a path with a space. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLibraryAndAClassArchiveAreReadyInThePackage() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        "target/pleat/bin/pleat",
                        "run",
                        Command.EXAMPLES.resolve("miura-pinch.toml").toString(),
                        "--set",
                        "mesh.cells=[5, 5]",
                        "--out",
                        folder.resolve("ready").toString())
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "PLEAT_CACHE", folder.resolve("empty").toString(), "PLEAT_JAVA_OPTIONS", "-verbose:class"));
        Process run = builder.start();
        String log = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).isZero();
        assertThat(log)
                .contains("org.pleat.runtime.solve.Newton source: shared objects file")
                .doesNotContain("generating kernels", "org.matheclipse");
    }

    @Test
    @Tag("slow")
    void twoProcessesShareAnEmptyCacheAndALaterOneNeedsNeitherSymjaNorACompiler() throws Exception {
        Map<String, String> verbose =
                Map.of("PLEAT_CACHE", folder.resolve("shared").toString(), "PLEAT_JAVA_OPTIONS", "-verbose:class");
        Process first = start("first", verbose);
        Process second = start("second", verbose);
        assertThat(finish(first, "first") + finish(second, "second")).contains("com.sun.tools.javac", "javapoet");
        assertThat(finish(start("third", verbose), "third"))
                .doesNotContain("org.matheclipse", "com.sun.tools.javac", "javapoet");
    }

    @Test
    void anOpenBlasThatCannotLoadIsNamed() throws Exception {
        String log = finish(
                start(
                        "no-blas",
                        Map.of("PLEAT_BLAS", "openblas", "PLEAT_JAVA_OPTIONS", "-Dorg.bytedeco.javacpp.platform=none")),
                "no-blas");

        assertThat(log).contains("note: the slower EJML factorises, because OpenBLAS cannot load: ");
    }

    @Test
    void aMisspeltLibraryIsNamed() throws Exception {
        assertThat(finish(start("ejlm", Map.of("PLEAT_BLAS", "ejlm")), "ejlm"))
                .containsOnlyOnce("neither openblas nor ejml, but 'ejlm'");
    }

    @Test
    void anotherCollectorAndALocaleThatIsNotInstalledDoNoHarm() throws Exception {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "this JVM cannot name such a folder");

        assertThat(finish(
                        start("été", Map.of("LC_ALL", "xx_XX.UTF-8", "PLEAT_JAVA_OPTIONS", "-XX:+UseParallelGC")),
                        "été"))
                .contains("results are in été");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLauncherOutsideItsPackageSaysSoAndRemovesNothing() throws Exception {
        Path mine = Files.createFile(
                Files.createDirectories(folder.resolve("home/prepared")).resolve("thesis.tex"));
        Path stray = Files.copy(
                launcher,
                Files.createDirectory(folder.resolve("home/bin")).resolve("pleat"),
                StandardCopyOption.COPY_ATTRIBUTES);

        Process run = new ProcessBuilder(stray.toString(), "--version")
                .redirectErrorStream(true)
                .start();

        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8)).contains("is outside its package");
        assertThat(run.waitFor()).isEqualTo(2);
        assertThat(mine).exists();
    }

    @Test
    void withoutOpenBlasEjmlGivesTheSameAnswer() throws Exception {
        String log =
                finish(start("ejml", Map.of("PLEAT_BLAS", "ejml", "PLEAT_JAVA_OPTIONS", "-verbose:class")), "ejml");

        assertThat(log).contains("org.ejml.").doesNotContain("org.bytedeco.openblas");
    }

    /** The cache holds Symja's rules, so a change there reaches the graph as a fault in the generator would. */
    @Test
    @Tag("slow")
    void aCoefficientThatIsOffByAPartInABillionFailsVerification() throws Exception {
        Path cache = folder.resolve("spoilt");
        Generator.cachingIn(cache)
                .model(Definitions.parse("any", "field u : P1"))
                .evaluate("diff(sin(u), u)");
        try (Stream<Path> files = Files.list(cache)) {
            Path entry = files.findFirst().orElseThrow();
            byte[] stored = Files.readAllBytes(entry);
            byte[] rules = new String(stored, Long.BYTES, stored.length - Long.BYTES, UTF_8)
                    .replace("SQRT MULTIPLY 1/2", "SQRT MULTIPLY 1000000001/2000000000")
                    .getBytes(UTF_8);
            Files.write(
                    entry,
                    ByteBuffer.allocate(Long.BYTES + rules.length)
                            .putLong(CacheFolder.checksum(rules))
                            .put(rules)
                            .array());
        }
        ProcessBuilder builder = new ProcessBuilder(
                launcher.toString(),
                "verify",
                Command.EXAMPLES.resolve("classical/soap-film.energy").toString());
        builder.environment().put("PLEAT_CACHE", cache.toString());

        Process verify = builder.start();

        assertThat(new String(verify.getInputStream().readAllBytes(), UTF_8))
                .containsPattern("FAILED +dW/d grad\\(u\\)");
        assertThat(verify.waitFor()).isEqualTo(1);
    }

    private static Process start(String name, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        launcher.toString(),
                        "run",
                        Command.ACCEPTANCE
                                .resolve("clamped-plate.toml")
                                .toAbsolutePath()
                                .toString(),
                        "--out",
                        name,
                        "--set",
                        "measures.slope=integral(diff(sin(w), w))")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static String finish(Process process, String name) throws Exception {
        assertThat(process.waitFor()).isZero();
        assertThat(Command.number(
                        Command.table(folder.resolve(name + "/path.csv")).get(0), "centre"))
                .isCloseTo(0.0012648138, within(5e-11));
        return Files.readString(folder.resolve(name + ".log"));
    }
}
