package org.pleat.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.solve.Solution;
import org.pleat.study.plan.Fit;
import org.pleat.study.plan.Sweep;
import org.pleat.study.result.FitResult;
import org.pleat.study.result.RunResult;
import org.pleat.study.result.UnsolvedException;

/** A bar that is pulled by a force f, so that u = f x / k. */
class StudyTest {
    private static final Case BAR = Case.of("bar", """
            model = '''
            param k = 2
            field u : P2
            energy W = k / 2 * dot(grad(u), grad(u))
            require u < 5
            '''
            parameters.f = 0
            mesh = { rectangle = [1, 1], cells = [2, 1] }
            boundary = [{ on = "left", value.u = 0 }, { on = "right", traction.u = "f" }]
            path = { parameter = "f", values = [1, 3] }
            measures.tip = "maximum(u)"
            """, Path.of(""));

    @TempDir
    Path out;

    @Test
    void aRunReturnsItsTableAndItsStates() {
        RunResult result = Study.of(BAR.set("parameters.k=4")).run();
        Solution last = result.steps().get(1).solution();
        Field u = last.signature().field("u");

        assertThat(result.path().numbers("tip")).containsExactly(new double[] {0.25, 0.75}, within(1e-12));
        assertThat(last.nodalValues(u.component(0)))
                .hasSize(23)
                .containsExactly(
                        last.nodes(u).stream()
                                .mapToDouble(Point::x)
                                .map(x -> 0.75 * x)
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void aSweepTakesAParametersNameOrItsKey() {
        assertThat(Study.of(BAR)
                        .sweep(Sweep.grid(List.of("parameters.k=1,2")))
                        .table()
                        .numbers("tip"))
                .containsExactly(new double[] {1, 3, 0.5, 1.5}, within(1e-12));
    }

    @Test
    void aFitReturnsItsValues() throws IOException {
        Path data = Files.writeString(out.resolve("data.csv"), "f,tip\n1,0.2\n2,0.4\n3,0.6\n");

        assertThat(Study.of(BAR).fit(Fit.of(data, "k")).values().numbers("value"))
                .containsExactly(new double[] {5}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spec,f,tip/A,1,0.2/A,2,0.4/A,3,0.6/Mean,2,0.4/Upper limit,4,3 | may be a summary
            '# f tip/1 0.2/2 0.4/# tip f/0.6 3'                           | differs from that in line 1
            '# f,tip (mm)/1,0.2/2,0.4/# f,tip (m)/3,0.0006'               | differs from that in line 1
            f (‰),tip/1,0.2/2,0.4/3,0.6                                   | per mille
            """)
    void dataThatCouldBeMisreadAreRefused(String lines, String cause) throws IOException {
        Path data = Files.writeString(out.resolve("data.csv"), lines.replace('/', '\n'));

        assertThatThrownBy(() -> Study.of(BAR).fit(Fit.of(data, "k"))).hasMessageContaining(cause);
    }

    @Test
    void aColumnMayBeSpeltWithEitherMuAndADoubtfulOneBringsAWarning() throws IOException {
        Path data = Files.writeString(out.resolve("data.csv"), "f,µ (std)\n1,0.2\n2,0.4\n3,0.6\n");

        FitResult result = Study.of(BAR.set("measures.\"µ\"=tip")).fit(Fit.of(data, "k"));

        assertThat(result.values().numbers("value")).containsExactly(new double[] {5}, within(1e-6));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'μ (std)' is taken for 'μ'"));
    }

    @Test
    void aFailureCarriesWhatWasReached() {
        UnsolvedException failure =
                catchThrowableOfType(UnsolvedException.class, Study.of(BAR.set("path.values=[1, 20]"))::run);

        assertThat(failure).hasMessageContaining("'require u < 5'");
        assertThat(((RunResult) failure.reached().orElseThrow()).path().numbers("f"))
                .containsExactly(1);
    }

    @Test
    void anInterruptEndsARun() {
        Thread solving = Thread.currentThread();
        Study study = Study.of(BAR).withListener((seconds, message) -> {
            if (message.startsWith("f = 1:")) {
                solving.interrupt();
            }
        });

        assertThatThrownBy(study::run).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    /** A folder in its place can be neither removed nor replaced, like a file that Windows has open. */
    @Test
    void aTableThatAnotherProgramHoldsDoesNotEndTheRun() throws IOException {
        Study.of(BAR).withOut(out).run();
        Files.delete(out.resolve("path.csv"));
        Path holder =
                Files.createFile(Files.createDirectory(out.resolve("path.csv")).resolve("held"));

        RunResult result = Study.of(BAR).withOut(out).run();

        assertThat(result.warnings()).singleElement().asString().contains("path.csv is out of date", "path.new.csv");
        assertThat(out.resolve("path.new.csv")).hasContent(result.path().toCsv().toString());
        Files.delete(holder);
        assertThat(Study.of(BAR).withOut(out).run().warnings()).isEmpty();
        assertThat(out.resolve("path.new.csv")).doesNotExist();
    }
}
