package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs a case against what its comments expect. A tolerance is relative, or absolute for a zero.
 *
 * <pre>
 * # expect: table.column = 1.5, 2 within 1e-3
 * # says: words of the output
 * # refused: words of the error
 * </pre>
 */
final class KnownAnswers {
    private static final Pattern EXPECTATION = Pattern.compile("(\\w+)\\.(\\S+) = (.*) within (\\S+)");

    private KnownAnswers() {}

    static Stream<Path> casesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".toml")).sorted().toList().stream();
        }
    }

    static void check(Path file, Path out) throws IOException {
        List<String> lines = Files.readAllLines(file);
        Function<String, List<String>> after = word -> lines.stream()
                .filter(line -> line.startsWith("# " + word + ": "))
                .map(line -> line.substring(word.length() + 4))
                .toList();
        if (!after.apply("refused").isEmpty()) {
            Command command = Command.run("run", file, "--out", out);
            assertThat(command.status()).as("%s", file).isNotZero();
            assertThat(command.err())
                    .as("%s", file)
                    .contains(after.apply("refused"))
                    .doesNotContain("\tat ");
            return;
        }
        Solved run = Solved.of(file, out);
        after.apply("says").forEach(words -> assertThat(run.said()).contains(words));
        assertThat(after.apply("expect")).isNotEmpty();
        for (String line : after.apply("expect")) {
            Matcher parts = EXPECTATION.matcher(line);
            assertThat(parts.matches()).as(line).isTrue();
            double[] found = run.column(parts.group(1), parts.group(2));
            double[] wanted = Arrays.stream(parts.group(3).split(", ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(found).as("%s: %s", file, line).hasSameSizeAs(wanted);
            for (int i = 0; i < wanted.length; i++) {
                assertThat(found[i])
                        .as("%s: %s, but found %s", file, line, Arrays.toString(found))
                        .isCloseTo(
                                wanted[i],
                                within(Double.parseDouble(parts.group(4))
                                        * (wanted[i] == 0 ? 1 : Math.abs(wanted[i]))));
            }
        }
    }
}
