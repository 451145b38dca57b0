package org.pleat.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pleat.cli.Pleat;

/** Starts Spark as spark-submit does, with everything on the loopback address. */
@Timeout(600)
class SparkSweepIT {
    private static final String[] SWEEP = {
        "../../examples/miura-pinch.toml",
        "--set",
        "mesh.cells=[10, 10]",
        "--vary",
        "psi=0,0.3,5",
        "--vary",
        "d3=0.1:1:12"
    };

    @TempDir
    Path out;

    private final Map<String, String> environment = new HashMap<>();

    @Test
    void separateExecutorsGiveTheLocalTableThoughOneIsKilled() throws Exception {
        Process driver = submit("spark", "local-cluster[2,1,1024]", SWEEP);
        try {
            while (driver.isAlive()
                    && !(Files.exists(out.resolve("spark/sweep.csv"))
                            && executors(driver).size() == 2)) {
                Thread.sleep(10);
            }
            assertThat(executors(driver)).as(log("spark")).hasSize(2);
            assertThat(jarsOfExecutors())
                    .anyMatch(jar -> jar.startsWith("pleat-runtime"))
                    .noneMatch(jar -> jar.matches("(matheclipse|jas|javapoet)-.*"));
            executors(driver).get(0).destroyForcibly();
            assertThat(driver.waitFor()).as(log("spark")).isZero();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
        assertThat(log("spark")).containsPattern("(?s)Lost executor.* 36 of 36").contains("12 of 36 designs failed");
        assertSameAsLocal("spark", SWEEP);
    }

    /** The executors need the mesh from the driver, and the eigenvalue solver among their libraries. */
    @Test
    void aCaseWithAMeshFileAndStabilityNeedsNoFileOnTheExecutors() throws Exception {
        String[] sweep = {
            "../../examples/hole/miura-hole.toml",
            "--set",
            "path.values=[0.02]",
            "--set",
            "path.stability='monitor'",
            "--vary",
            "d3=0.1,0.2"
        };
        assertThat(submit("hole", "local-cluster[1,2,1024]", sweep).waitFor())
                .as(log("hole"))
                .isZero();
        assertSameAsLocal("hole", sweep);
    }

    /** With a compiler they run vector kernels, or the other tests' tables would differ in their last digits. */
    @Test
    void executorsWithoutACompilerRunTheJavaKernels() throws Exception {
        String[] sweep = {SWEEP[0], "--set", "mesh.cells=[10, 10]", "--set", "path.values=[0.2]", "--vary", "d3=0.1"};
        long start = System.currentTimeMillis();
        environment.put("CC", "no-such-compiler");

        assertThat(submit("java", "local-cluster[1,1,1024]", sweep).waitFor())
                .as(log("java"))
                .isZero();

        try (Stream<Path> files = Files.walk(Path.of("home/target/work"))) {
            assertThat(files.filter(
                            file -> file.endsWith("stderr") && file.toFile().lastModified() >= start))
                    .anySatisfy(log -> assertThat(log).content().contains("the slower Java kernels run"));
        }
        assertThat(out.resolve("java/sweep.csv")).content().contains(",ok");
    }

    @Test
    void aBadMasterIsNamedWithoutAStackTrace() throws Exception {
        assertThat(submit(
                                "bad",
                                "local",
                                Stream.concat(Stream.of(SWEEP), Stream.of("--master", "locale"))
                                        .toArray(String[]::new))
                        .waitFor())
                .isEqualTo(2);
        assertThat(log("bad"))
                .contains("error: Spark at locale could not run the sweep")
                .doesNotContain("\tat ");
    }

    private void assertSameAsLocal(String name, String... sweep) {
        List<String> line =
                new ArrayList<>(List.of("sweep", "--out", out.resolve("local").toString()));
        line.addAll(List.of(sweep));
        PrintWriter unread = new PrintWriter(Writer.nullWriter());
        assertThat(Pleat.execute(unread, unread, line.toArray(String[]::new))).isZero();
        assertThat(out.resolve(name + "/sweep.csv")).hasSameBinaryContentAs(out.resolve("local/sweep.csv"));
    }

    private Process submit(String name, String master, String... sweep) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                "home/submit",
                "--master",
                master,
                "target/pleat-spark/pleat-spark.jar",
                "--out",
                out.resolve(name).toString()));
        line.addAll(List.of(sweep));
        ProcessBuilder builder = new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(out.resolve(name + ".log").toFile());
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_HOSTNAME", "localhost");
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static List<ProcessHandle> executors(Process driver) {
        return driver.children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
    }

    /** Spark's workers keep what an executor has fetched in its folder. */
    private static List<String> jarsOfExecutors() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("home/target/work"))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private String log(String name) throws IOException {
        return Files.readString(out.resolve(name + ".log"));
    }
}
