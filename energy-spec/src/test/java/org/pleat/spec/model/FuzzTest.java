package org.pleat.spec.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.pleat.spec.text.InputException;

/** Whatever the text, reading it gives a model or a message. */
class FuzzTest {
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            ",",
            ":",
            "=",
            "==",
            "<",
            "..",
            "^",
            "-",
            "*",
            "/",
            "'",
            "\"",
            "\n",
            "#",
            "0",
            "1",
            "1e308",
            "99999999999",
            "x",
            "y",
            "theta",
            "F",
            "pi",
            "grad(",
            "hess(",
            "diff(",
            "inv(",
            "det(",
            "identity(",
            "if(",
            "sum(i in 1..",
            "root(a in ",
            "not ",
            " and ",
            "let ",
            "param ",
            "field ",
            "energy ",
            "override ",
            "drop ",
            "import ",
            "check ",
            "require ",
            "P3",
            "−",
            "×",
            "\u00A0",
            "\uD835",
            "\0");

    @Property(tries = 1500, seed = "1")
    void aMutatedLibraryModelIsReadOrRefused(@ForAll Random random) {
        String text = Library.find("miura").orElseThrow().text()
                + Library.find("origami_planar").orElseThrow().text();
        String other = Library.find(Library.NAMES.get(random.nextInt(Library.NAMES.size())))
                .orElseThrow()
                .text();
        List<String> words = new ArrayList<>(List.of((random.nextBoolean()
                        ? text.replace(
                                "import origami",
                                Library.find("origami").orElseThrow().text())
                        : other)
                .replaceAll("#.*", "")
                .split("\\b", -1)));
        for (int left = random.nextInt(3); left >= 0; left--) {
            int at = random.nextInt(words.size());
            String piece = random.nextBoolean()
                    ? PIECES.get(random.nextInt(PIECES.size()))
                    : words.get(random.nextInt(words.size()));
            words.set(at, random.nextBoolean() ? piece : piece + words.get(at));
        }
        readOrRefuse(String.join("", words));
    }

    @Property(tries = 3000, seed = "2")
    void aJumbleIsReadOrRefused(@ForAll Random random) {
        String jumble = random.ints(1 + random.nextInt(7), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
        int open =
                (int) jumble.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
        readOrRefuse("field y : P2[2]\nfield theta : P1\nlet F = grad(y)\nenergy W = theta * dot(y, y) + " + jumble
                + ")".repeat(Math.max(0, open)));
    }

    private static void readOrRefuse(String text) {
        try {
            assertThat(new Model(
                                    Definitions.parse("fuzz.energy", text),
                                    (function, variable) -> function.times(variable))
                            .validate()
                            .terms())
                    .isNotEmpty();
        } catch (InputException e) {
            assertThat(e.getMessage()).containsPattern("\\.energy");
        }
    }
}
