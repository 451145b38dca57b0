package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A case that has been run with status 0: what was said, and the columns of its tables. */
record Solved(String said, Path folder) {
    static final Path TRIALS = Path.of("src/test/resources/trials");

    static Solved of(Path caseFile, Path out, String... settings) {
        List<Object> arguments = new ArrayList<>(List.of("run", caseFile, "--out", out));
        Arrays.stream(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        Command command = Command.run(arguments.toArray());
        assertThat(command.status()).as(command.err()).isZero();
        return new Solved(command.out() + command.err(), out);
    }

    double[] column(String table, String name) {
        return Command.table(folder.resolve(table + ".csv")).stream()
                .mapToDouble(row -> Command.number(row, name))
                .toArray();
    }

    double[] path(String name) {
        return column("path", name);
    }

    double last(String name) {
        double[] values = path(name);
        return values[values.length - 1];
    }
}
