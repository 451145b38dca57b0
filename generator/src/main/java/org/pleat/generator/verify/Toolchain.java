package org.pleat.generator.verify;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the system's compilers, which builds exported files with a driver that reads and writes numbers.
 *
 * @param variable the one of the environment that may name it
 * @param empty a program that does nothing
 */
record Toolchain(String variable, String usual, String suffix, String empty) {
    static final Toolchain C = new Toolchain("CC", "cc", ".c", "int main(void) { return 0; }\n");
    static final Toolchain FORTRAN = new Toolchain("FC", "gfortran", ".f", "      end\n");

    private static final int LONGEST_SECONDS = 300;

    /** A program could not be built, or did not end well. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1;

        Failure(@Nullable String message) {
            super(message, null, false, false);
        }
    }

    boolean works() {
        try {
            return run(Map.of(), empty, new double[0]).length == 0;
        } catch (Failure e) {
            return false;
        }
    }

    /** The driver includes what it needs of the files. */
    double[] run(Map<String, String> files, String driver, double[] input) throws Failure {
        try {
            Path folder = Files.createTempDirectory("pleat");
            try {
                for (Map.Entry<String, String> file : files.entrySet()) {
                    Files.writeString(folder.resolve(file.getKey()), file.getValue());
                }
                Files.writeString(folder.resolve("test-driver" + suffix), driver);
                Files.write(
                        folder.resolve("test-input"),
                        Arrays.stream(input).mapToObj(Double::toString).toList());
                String chosen =
                        Objects.requireNonNullElse(System.getenv(variable), "").strip();
                Stream<String> compiler = new File(chosen).isFile()
                        ? Stream.of(chosen)
                        : Stream.of((chosen.isEmpty() ? usual : chosen).split("\\s+", -1));
                execute(
                        Stream.concat(compiler, Stream.of("-w", "-o", "test-driver.exe", "test-driver" + suffix, "-lm"))
                                .toList(),
                        folder);
                return execute(List.of(folder.resolve("test-driver.exe").toString()), folder).stream()
                        .mapToDouble(Toolchain::parse)
                        .toArray();
            } finally {
                try (Stream<Path> made = Files.walk(folder)) {
                    for (Path file : made.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new Failure(e.getMessage());
        }
    }

    private static List<String> execute(List<String> command, Path folder) throws IOException, Failure {
        Path output = folder.resolve("test-output");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectInput(folder.resolve("test-input").toFile())
                .redirectOutput(output.toFile())
                .start();
        int status = process.onExit()
                .completeOnTimeout(process, LONGEST_SECONDS, TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join()
                .exitValue();
        List<String> lines = Files.readAllLines(output, StandardCharsets.ISO_8859_1);
        if (status != 0) {
            throw new Failure(lines.stream()
                    .filter(line -> line.matches("(?i).*error.*"))
                    .findFirst()
                    .orElse("status " + status));
        }
        return lines;
    }

    private static double parse(String line) {
        try {
            return Double.parseDouble(line);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
