package org.pleat.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.study.Case;
import org.pleat.study.Listener;
import org.pleat.study.Study;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The arguments of the commands that take a case file. */
final class CaseOptions {
    @CommandLine.Parameters(paramLabel = "CASE", description = "The case file, in TOML.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go. Default: results/<the case's name>.")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replaces an entry of the case: a dotted key and a TOML value. Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** @param suffix of the default folder's name */
    Study study(String suffix, Listener listener) {
        Case input = Case.read(file);
        for (String setting : settings) {
            input = input.set(setting);
        }
        return Study.of(input)
                .withThreads(threads)
                .withOut(out != null ? out : Path.of("results", input.name() + suffix))
                .withStates(false)
                .withListener(listener);
    }

    int threads() {
        return threads;
    }
}
