package org.pleat.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** A scratch folder, and the means to time processes in it. */
final class Bench implements AutoCloseable {
    /** A process failed, or two answers differ. */
    static final class Failed extends RuntimeException {
        Failed(String message) {
            super(message);
        }
    }

    /** What a process printed, and its wall time. */
    record Outcome(String output, double seconds) {
        /** A number in the JSON that was printed. */
        double get(String key) {
            return find("\"" + key + "\": ([-+.\\deE]+|NaN)");
        }

        /** The number in the first group of a regular expression. */
        double find(String expression) {
            Matcher number = java.util.regex.Pattern.compile(expression).matcher(output);
            if (!number.find()) {
                throw new Failed("nothing matches " + expression + " in " + output);
            }
            return Double.parseDouble(number.group(1));
        }
    }

    final Path checkout;
    final Path scratch;

    Bench(Path checkout) throws IOException {
        this.checkout = checkout.toAbsolutePath().normalize();
        scratch = Files.createTempDirectory("pleat-benchmark");
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(scratch.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Outcome time(List<String> command, Map<String, String> environment) {
        Path log = scratch.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // Either would hold OpenBLAS to another processor's kernels.
        builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
        builder.environment().putAll(environment);
        try {
            long start = System.nanoTime();
            int status = builder.start().waitFor();
            double seconds = (System.nanoTime() - start) / 1e9;
            if (status != 0) {
                throw new Failed(String.join(" ", command) + " ended with " + status + ":\n" + Files.readString(log));
            }
            return new Outcome(Files.readString(log), seconds);
        } catch (IOException e) {
            throw new Failed(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failed("interrupted");
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
