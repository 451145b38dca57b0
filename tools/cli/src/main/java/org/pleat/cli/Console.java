package org.pleat.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pleat.study.result.Result;
import org.pleat.study.result.UnsolvedException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: somewhere for results, and somewhere for progress. */
public abstract class Console {
    @Spec
    private @Nullable CommandSpec spec;

    private final long start = System.nanoTime();

    Console() {}

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final void say(String message) {
        say((System.nanoTime() - start) / 1e9, message);
    }

    final void say(double seconds, String message) {
        long tenths = Math.round(10 * seconds);
        String time = tenths / 10 + "." + tenths % 10;
        requireNonNull(spec)
                .commandLine()
                .getErr()
                .println(" ".repeat(Math.max(0, 6 - time.length())) + time + " s  " + Pleat.withFlags(message));
    }

    /** Prints a study's tables, and those that it has reached if it fails. */
    final void print(Supplier<Result> study) {
        try {
            out().print(study.get().summary());
        } catch (UnsolvedException e) {
            e.reached().ifPresent(result -> out().print(result.summary()));
            throw e;
        } finally {
            out().flush();
        }
    }
}
