package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The two files that {@code pleat derive} wrote. */
record Derived(String html, String tex) {
    /** A model whose comments and names would be markup, if they were not escaped. */
    static final String MARKUP = """
            # <script>alert(1)</script> & \\input{missing} 100% ${1 + 1} <#if x> ^^5c ~ {} 中 é
            param a_b_c = 2   # </td><b>bold</b> \\\\ & $x_1$
            param 中 = 1      # [1cm] starts like an option
            field θ_ü : P2    # `<i>\\end{document}</i>`
            let input = a_b_c * 中 * grad(θ_ü)   # </math><u> }\\relax%
            energy end_document = dot(input, input)^2 + trace(hess(θ_ü))^2
            """;

    /** Runs a derivation that must succeed. */
    static Derived of(Path out, Object... arguments) throws IOException {
        Command derive = Command.run(Stream.concat(Stream.of("derive", "--out", out), Stream.of(arguments))
                .toArray());
        assertThat(derive.status()).as(derive.err()).isZero();
        return in(out);
    }

    static Derived in(Path out) throws IOException {
        return new Derived(
                Files.readString(out.resolve("derivation.html")), Files.readString(out.resolve("derivation.tex")));
    }

    /** The LaTeX without any spacing, which is easier to search. */
    String formulas() {
        return tex.replaceAll("\\\\,|\\s", "");
    }
}
