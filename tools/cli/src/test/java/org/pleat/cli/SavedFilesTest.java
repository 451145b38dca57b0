package org.pleat.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Case and energy files as people save them, and as a fuzzer spoils them. */
class SavedFilesTest {
    private static final String ENERGY =
            "# Énergie à 20 °C\nparam k = 1.5\nfield u : P1\nenergy W = k * dot(grad(u), grad(u)) - 0.5 * u^2\n";
    private static final String CASE = """
            # Größe in µm
            model = "modèle à moi.energy"
            mesh = { rectangle = [1.5, 1], cells = [2, 2] }
            parameters = { p = -0.25 }
            regions.edge = { on = "left", where = "x[2] < 2 * 0.4" }
            boundary = [{ on = "edge", value.u = "p - 1" }]
            subdomain = [{ where = "x[1] > 1", parameters.k = 2, load.u = 1 }]
            path = { parameter = "p", values = [0.5] }
            measures.size = "mean(u) * 2"
            """;

    @TempDir
    Path root;

    @TestFactory
    Stream<DynamicTest> eachFormGivesTheCleanFilesResult() throws IOException {
        String clean = solve(text -> text.getBytes(UTF_8));
        Map<String, Function<String, byte[]>> forms = new TreeMap<>(Map.of(
                "byte-order mark", text -> ("\uFEFF" + text).getBytes(UTF_8),
                "UTF-16", text -> text.getBytes(UTF_16),
                "UTF-16 without a mark", text -> text.getBytes(UTF_16LE),
                "CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8),
                "tabs", text -> text.replace(" = ", "\t=\t").getBytes(UTF_8),
                "pasted",
                        text -> text.replace('-', '−')
                                .replace('*', '×')
                                .replace(" = ", "\u00A0=\u202F")
                                .getBytes(UTF_8),
                "legacy comment",
                        text -> {
                            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                            text.lines()
                                    .forEach(line -> bytes.writeBytes((line + "\n")
                                            .getBytes(line.startsWith("#") ? Charset.forName("windows-1252") : UTF_8)));
                            return bytes.toByteArray();
                        }));
        return forms.entrySet().stream()
                .map(form -> DynamicTest.dynamicTest(
                        form.getKey(), () -> assertThat(solve(form.getValue())).isEqualTo(clean)));
    }

    @Test
    void aLocaleWithADecimalCommaChangesNothing() throws IOException {
        String clean = solve(text -> text.getBytes(UTF_8));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(solve(text -> (text + "# Generated anew.\n").getBytes(UTF_8)))
                    .isEqualTo(clean);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aMutatedCaseIsSolvedOrRefused() throws IOException {
        Path folder = save(text -> text.getBytes(UTF_8));
        List<String> pieces = List.of(
                "0",
                "-1",
                "1e308",
                "nan",
                "true",
                "[]",
                "[[1]]",
                "{}",
                "\"\"",
                "\"x\"",
                "\"u\"",
                "2026-01-01",
                "\"\\u0000\"",
                "'''",
                "\n",
                ".",
                "\"\\\\\"");
        Random random = new Random(1);
        for (int i = 0; i < 600; i++) {
            List<String> words = new ArrayList<>(List.of(CASE.split("(?<=[ \n])|(?=[,\\]\n])", -1)));
            words.set(
                    random.nextInt(words.size()),
                    (random.nextBoolean()
                                    ? pieces.get(random.nextInt(pieces.size()))
                                    : words.get(random.nextInt(words.size())))
                            + " ");
            Path file = Files.writeString(folder.resolve("fuzz.toml"), String.join("", words));
            Command command = Command.run("run", file, "--out", folder.resolve("out"), "--threads", 1);
            assertThat(command.status())
                    .as("%s%s", String.join("", words), command.err())
                    .isIn(0, 2, 3);
        }
    }

    @TestFactory
    @Tag("slow")
    Stream<DynamicTest> eachLimitIsAClearRefusal() {
        return Stream.of(
                        List.of("#".repeat(2 << 20), "limit of 1 MiB"),
                        List.of("a = " + "[".repeat(100_000), "error"),
                        List.of("a" + ".a".repeat(100_000) + " = 1", "error"),
                        List.of("load.u = '" + "(".repeat(50_000) + "1" + ")".repeat(50_000) + "'", "limit of 100"),
                        List.of("load.u = 'sum(i in 1..500000000, 1)'", "limit of 2000000"),
                        List.of("load.u = 'trace(identity(100000))'", "error"),
                        List.of("load.u = '9^9^9^9'", ""),
                        List.of("start.u = 'u'", "cannot depend on a field"))
                .map(row -> DynamicTest.dynamicTest(row.get(0).substring(0, 12), () -> {
                    Path folder = save(text -> (text.equals(CASE) ? text + row.get(0) : text).getBytes(UTF_8));
                    Command command =
                            Command.run("run", folder.resolve("mon cas.toml"), "--out", folder.resolve("out"));
                    assertThat(command.status()).as(command.err()).isIn(2, 3);
                    assertThat(command.err()).contains(row.get(1)).hasSizeLessThan(1500);
                }));
    }

    @Test
    void tooManyUnknownsAreRefusedBeforeTheyAreNumbered() {
        Command command = Command.run(
                "run",
                Command.EXAMPLES.resolve("miura-transverse.toml"),
                "--out",
                root,
                "--set",
                "mesh.cells=[640, 640]");
        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains("the limit is 10000000");
    }

    private String solve(Function<String, byte[]> form) throws IOException {
        Path folder = save(form);
        Command.solve(folder.resolve("mon cas.toml"), folder.resolve("résultats"));
        return Files.readString(folder.resolve("résultats/path.csv"));
    }

    private Path save(Function<String, byte[]> form) throws IOException {
        Path folder = Files.createTempDirectory(root, "été 1");
        Files.write(folder.resolve("modèle à moi.energy"), form.apply(ENERGY));
        Files.write(folder.resolve("mon cas.toml"), form.apply(CASE));
        return folder;
    }
}
