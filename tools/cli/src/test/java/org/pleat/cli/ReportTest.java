package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run puts in report.html. */
class ReportTest {
    static final String MARKUP = "</script></pre><b>bold</b> &amp; ${x} <!--";

    @TempDir
    Path folder;

    /** A bar whose tip moves by the pull, and may not pass 5. */
    static Path writeBar(Path folder) throws IOException {
        String comment = "# " + MARKUP + "\n";
        Files.writeString(
                folder.resolve("bar.energy"),
                comment + "field u : P1\nenergy W = dot(grad(u), grad(u)) / 2\nrequire u < 5");
        return Files.writeString(folder.resolve("bar.toml"), comment + """
                model = "bar.energy"
                parameters.pull = 0
                mesh = { rectangle = [1, 1], cells = [2, 2] }
                path = { parameter = "pull", values = [1, 3] }
                boundary = [{ on = "left", value.u = 0 }, { on = "right", traction.u = "pull" }]
                measures.tip = "at(u, [1, 0.5])"
                """);
    }

    @Test
    void itHasTheResultsAndWhatRepeatsTheRun() throws IOException {
        assertThat(report(0, "mesh.cells=[3, 1]"))
                .contains("<tr><th>pull</th><th>W</th><th>tip</th></tr>", "<tr><td>3</td><td>4.5</td><td>3</td></tr>")
                .contains("data-name=\"tip\"", "data-name=\"energy terms\"", "data-name=\"Newton effort\"")
                .contains("bar.toml --set &#39;mesh.cells=[3, 1]&#39;", "energy W = dot(grad(u), grad(u)) / 2")
                .contains("<dt>Java</dt><dd>" + System.getProperty("java.version"), "<dt>Solving</dt>")
                .contains("&lt;b&gt;bold&lt;/b&gt; &amp;amp; ${x}")
                .doesNotContain("<b>", "stopped early");
    }

    @Test
    void aRunThatStopsShowsWhyAndItsLastState() throws IOException {
        assertThat(report(3, "path.values=[3, 8]"))
                .contains("stopped early", "require u &lt; 5", "\"label\":\"pull = 3\"")
                .containsPattern("(?s)no convergence beyond pull = ([\\d.]+),.*\"label\":\"pull = \\1\"");
    }

    @Test
    void aRunWithoutOneConvergedStepHasAReportToo() throws IOException {
        assertThat(report(3, "parameters.pull=9")).contains("No step converged", "To repeat this run");
    }

    private String report(int status, String setting) throws IOException {
        Command command = Command.run("run", writeBar(folder), "--out", folder, "--set", setting);
        assertThat(command.status()).as(command.err()).isEqualTo(status);
        return Files.readString(folder.resolve("report.html"));
    }
}
