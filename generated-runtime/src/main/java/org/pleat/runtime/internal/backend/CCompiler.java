package org.pleat.runtime.internal.backend;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The system's C compiler, set to this processor.
 *
 * @param command the program and its options
 * @param macros all that it predefines, sorted. They tell its version, the C library's, and each extension of the
 *     instruction set that it may use, so a library built under equal macros can run here.
 */
public record CCompiler(List<String> command, List<String> macros) {
    private static final List<String> USUAL_NAMES = List.of("cc", "gcc", "clang");

    private static final List<String> OPTIONS =
            List.of("-std=c11", "-O2", "-ffp-contract=fast", "-fno-math-errno", "-fPIC", "-pipe", "-w");

    private record Output(int status, String text) {
        String complaint() {
            return text.lines()
                    .filter(line -> line.contains("error"))
                    .findFirst()
                    .or(() -> text.lines().findFirst())
                    .orElse("it printed nothing, and ended with status " + status)
                    .strip();
        }
    }

    /** Takes the value of {@code CC}: a program, which options may follow. */
    public static CCompiler find(@Nullable String chosen) {
        if (System.getProperty("os.name", "").startsWith("Windows")) {
            throw new Unavailable("vector kernels need Linux or macOS");
        }
        if (chosen != null && !chosen.isBlank()) {
            return probe(
                            new File(chosen).isFile()
                                    ? List.of(chosen)
                                    : List.of(chosen.strip().split("\\s+", -1)))
                    .orElseThrow(() -> new Unavailable("CC names '" + chosen + "', which cannot be started"));
        }
        Unavailable obstacle = new Unavailable("no C compiler (cc, gcc or clang) is on the PATH, and CC is not set");
        for (String name : USUAL_NAMES) {
            try {
                Optional<CCompiler> found = probe(List.of(name));
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (Unavailable broken) {
                obstacle = broken;
            }
        }
        throw obstacle;
    }

    /** Such as {@code GCC 12}. */
    public String name() {
        return macro("__clang_major__")
                .map(version -> "Clang " + version)
                .or(() -> macro("__GNUC__").map(version -> "GCC " + version))
                .orElse(command.get(0));
    }

    /** Builds a shared library from the file {@code main}, which may include the others. */
    byte[] compile(Map<String, String> files, String main) {
        try {
            Path folder = Files.createTempDirectory("pleat");
            try {
                for (Map.Entry<String, String> file : files.entrySet()) {
                    Files.writeString(folder.resolve(file.getKey()), file.getValue());
                }
                Path library = folder.resolve("kernels.so");
                Output output = run(
                        with(
                                command,
                                "-shared",
                                "-o",
                                library.toString(),
                                folder.resolve(main).toString(),
                                "-lm"),
                        "");
                if (output.status() != 0 || !Files.exists(library)) {
                    throw new Unavailable(command.get(0) + " failed: " + output.complaint());
                }
                return Files.readAllBytes(library);
            } finally {
                remove(folder);
            }
        } catch (IOException e) {
            throw new Unavailable("the C cannot be compiled in a temporary folder: " + e);
        }
    }

    /** Nothing if there is no such program. Not every compiler knows either way to say "this processor". */
    private static Optional<CCompiler> probe(List<String> program) {
        String processor = System.getProperty("os.arch", "").matches("amd64|x86_64") ? "-march=native" : "-mcpu=native";
        List<String> plain = with(program, OPTIONS.toArray(new String[0]));
        String complaint = "";
        for (List<String> command : List.of(with(plain, processor), plain)) {
            try {
                Output output = run(with(command, "-E", "-dM", "-x", "c", "-"), "#include <limits.h>\n");
                List<String> macros = output.text()
                        .lines()
                        .filter(line -> line.startsWith("#define "))
                        .sorted()
                        .toList();
                if (output.status() == 0 && !macros.isEmpty()) {
                    return Optional.of(new CCompiler(command, macros));
                }
                complaint = output.complaint();
            } catch (IOException absent) {
                return Optional.empty();
            }
        }
        throw new Unavailable(program.get(0) + " does not work as a C compiler: " + complaint);
    }

    Optional<String> macro(String name) {
        String start = "#define " + name + " ";
        return macros.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .findFirst();
    }

    private static Output run(List<String> command, String input) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.US_ASCII));
        } catch (IOException ended) {
            // Its status and its output say why.
        }
        try (InputStream out = process.getInputStream()) {
            String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
            return new Output(process.onExit().join().exitValue(), text);
        }
    }

    private static List<String> with(List<String> command, String... more) {
        List<String> longer = new ArrayList<>(command);
        longer.addAll(List.of(more));
        return longer;
    }

    private static void remove(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
