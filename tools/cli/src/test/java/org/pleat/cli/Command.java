package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One finished run of the command line, inside the test's process. */
record Command(int status, String out, String err) {
    static final Path EXAMPLES = Path.of("../../examples");
    static final Path ACCEPTANCE = Path.of("src/test/resources/acceptance");

    static Command run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Pleat.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Command(status, out.toString(), err.toString());
    }

    /** Runs a case that must succeed, and returns the rows of its path.csv. */
    static List<Map<String, String>> solve(Path caseFile, Path out, String... settings) {
        List<Object> arguments = new ArrayList<>(List.of("run", caseFile, "--out", out));
        Arrays.stream(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        Command command = run(arguments.toArray());
        assertThat(command.status()).as(command.err()).isZero();
        return table(out.resolve("path.csv"));
    }

    static List<Map<String, String>> table(Path csv) {
        List<String> lines;
        try {
            lines = Files.readAllLines(csv);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String[] header = lines.get(0).split(",", -1);
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            Map<String, String> row = new LinkedHashMap<>();
            Arrays.stream(line.split(",", -1)).forEach(cell -> row.put(header[row.size()], cell));
            rows.add(row);
        }
        return rows;
    }

    static double number(Map<String, String> row, String column) {
        assertThat(row).containsKey(column);
        return Double.parseDouble(row.get(column));
    }
}
