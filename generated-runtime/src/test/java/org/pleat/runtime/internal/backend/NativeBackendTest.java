package org.pleat.runtime.internal.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.runtime.kernel.CSources;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.store.CacheFolder;

class NativeBackendTest {
    /** The smallest thing that the driver can run: it scales one value for each cell. */
    private static final String SCALING = """
            #include "pleat.h"
            enum { ROWS = 1 };
            struct workspace { real dofs[1], data[1], out[1]; const double *constants; };
            PROCEDURE void tabulate_cell(workspace *work, int quantity) { work->out[0] += FACTOR * work->dofs[0]; }
            PROCEDURE void tabulate_facet(workspace *work, int quantity, int facet) {}
            """;

    @TempDir
    Path folder;

    @Test
    void eachLibraryRunsItsOwnKernelOnAnyNumberOfCells() {
        Backend doubling = load(2, compiler(null));
        Backend tripling = load(3, compiler(null));

        for (int cells = 1; cells <= 17; cells++) {
            assertThat(sum(doubling, cells)).isEqualTo(cells * (cells + 1));
            assertThat(sum(tripling, cells)).isEqualTo(1.5 * cells * (cells + 1));
        }
    }

    /** The macros are all that tells two processors apart, since both are asked for as "native". */
    @Test
    void aLibraryForAnotherProcessorOrCompilerIsNotTakenFromTheCache() throws IOException {
        CCompiler here = compiler(null);
        List<String> more = new ArrayList<>(here.macros());
        more.add("#define __AVX1024__ 1");

        load(2, new CCompiler(here.command(), more));
        load(2, here);
        load(2, here);

        assertThat(entries()).hasSize(2);
    }

    @Test
    void aTruncatedLibraryIsCompiledAgain() throws IOException {
        load(2, compiler(null));
        Path entry = entries().get(0);
        Files.write(entry, Arrays.copyOf(Files.readAllBytes(entry), 5000));

        assertThat(sum(load(2, compiler(null)), 3)).isEqualTo(12);
    }

    @Test
    void aCacheThatCannotBeWrittenIsDoneWithout() throws IOException {
        CacheFolder blocked =
                new CacheFolder(Files.writeString(folder.resolve("file"), "").resolve("cache"), null);

        assertThat(sum(NativeBackend.of("#define FACTOR 2\n" + SCALING, compiler(null), blocked), 3))
                .isEqualTo(12);
    }

    @Test
    void aCompilerThatIsMissingOrBrokenOrInexactIsNamed() {
        String program = compiler(null).command().get(0);

        assertThatThrownBy(() -> CCompiler.find("no-such-compiler")).hasMessageContaining("'no-such-compiler'");
        assertThatThrownBy(() -> CCompiler.find("false")).hasMessageContaining("false does not work as a C compiler");
        assertThatThrownBy(() -> load(2, CCompiler.find(program + " -ffast-math")))
                .isInstanceOf(Unavailable.class)
                .hasMessageContaining("IEEE arithmetic");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"clang -funsafe-math-optimizations", "clang -fno-honor-nans", "gcc -fsingle-precision-constant"})
    void optionsThatSpoilTheArithmeticInSilenceAreRefused(String chosen) {
        CCompiler compiler = compiler(chosen);

        assertThatThrownBy(() -> load(2, compiler)).hasMessageContaining("IEEE arithmetic");
    }

    @Test
    void theElementaryFunctionsAreAccurate() throws Exception {
        assertAccurate(compiler(null).command(), "");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "gcc -O2 -mno-avx, ''",
        "clang -O2 -march=native -ffp-contract=fast, ''",
        "aarch64-linux-gnu-gcc -O2 -static -ffp-contract=fast, qemu-aarch64"
    })
    void theyAreWithOtherCompilersAndProcessorsToo(String command, String emulator) throws Exception {
        assumeTrue(System.getProperty("os.arch").equals("amd64"));
        List<String> words = List.of(command.split(" ", -1));
        compiler(words.get(0));
        assertAccurate(words, emulator);
    }

    private void assertAccurate(List<String> compiler, String emulator) throws Exception {
        Files.writeString(folder.resolve(CSources.HEADER), CSources.header());
        String program = folder.resolve("functions").toString();
        List<String> command = new ArrayList<>(compiler);
        command.addAll(List.of("-std=gnu11", "-I" + folder, "src/test/resources/c/functions.c", "-o", program, "-lm"));
        run(command);

        List<String> lines = run(emulator.isEmpty() ? List.of(program) : List.of(emulator, program));

        assertThat(lines)
                .hasSize(14)
                .allSatisfy(line -> assertThat(Double.parseDouble(line.split(" ", -1)[1]))
                        .as(line)
                        .isLessThanOrEqualTo(4));
    }

    private static List<String> run(List<String> command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.lines().toList();
    }

    /** The test is skipped without it, unless CI_STRICT is set. */
    private static CCompiler compiler(String chosen) {
        try {
            return CCompiler.find(chosen);
        } catch (Unavailable e) {
            assumeTrue(System.getenv("CI_STRICT") != null, e.getMessage());
            throw e;
        }
    }

    private Backend load(int factor, CCompiler compiler) {
        return NativeBackend.of("#define FACTOR " + factor + "\n" + SCALING, compiler, new CacheFolder(folder, null));
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** Cell k reads the value k + 1, and adds to entry k. */
    private static double sum(Backend backend, int cells) {
        double[] values = new double[cells];
        int[] dofs = new int[cells];
        Arrays.setAll(values, k -> k + 1);
        Arrays.setAll(dofs, k -> k);
        double[] target = new double[cells];
        Job.Gather gather = new Job.Gather(dofs, 1, 1, new double[0], 0, 0);
        backend.newRunner()
                .run(
                        new Job(Quantity.RESIDUAL, 0, 1, 1, gather, values, Job.Scatter.vector(target, dofs)),
                        new double[0],
                        0,
                        cells);
        return Arrays.stream(target).sum();
    }
}
