package org.pleat.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.cli.cases.CaseFile;
import org.pleat.spec.text.InputException;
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

    CaseFile read() {
        return CaseFile.read(file, settings);
    }

    Path out(String defaultName) {
        return out != null ? out : Path.of("results", defaultName);
    }

    int threads() {
        if (threads < 1 || threads > 1024) {
            throw new InputException("--threads must be from 1 to 1024, not " + threads);
        }
        return threads;
    }
}
