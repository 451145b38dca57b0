package org.pleat.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.pleat.cli.run.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: somewhere for results, and somewhere for progress. */
public abstract class Console {
    @Spec
    private @Nullable CommandSpec spec;

    Console() {}

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    protected final Progress progress() {
        return new Progress(requireNonNull(spec).commandLine().getErr());
    }
}
