package org.pleat.templates.typeset;

import static java.util.stream.Collectors.joining;

import org.pleat.templates.typeset.Box.Kind;

/** Writes formulas for LaTeX's math mode, with amsmath and amssymb. */
final class TexMath {
    private TexMath() {}

    static String of(Box box) {
        String text = box.text();
        return switch (box.kind()) {
            case ITALIC ->
                text.matches("[A-Za-z]")
                        ? text
                        : TexSymbols.math(text).orElseGet(() -> "\\textit{" + TexText.of(text) + "}");
            case UPRIGHT -> word("\\mathrm", "\\textrm", text);
            case BOLD ->
                TexSymbols.math(text)
                        .map(symbol -> "\\boldsymbol{" + symbol.strip() + "}")
                        .orElseGet(() -> word("\\mathbf", "\\textbf", text));
            case CODE -> "\\texttt{" + TexText.of(text) + "}";
            case WORDS -> "\\text{" + TexText.of(text) + "}";
            case NUMBER, SIGN, LARGE, COMMA -> symbols(text);
            case RELATION, ADDITION -> " " + symbols(text).strip() + " ";
            case PRODUCT ->
                ":⋮".contains(text)
                        ? " \\mathbin{" + symbols(text).strip() + "} "
                        : " " + symbols(text).strip() + " ";
            case GAP -> "\\,";
            case SPACE -> "\\ ";
            case QUAD -> "\\quad ";
            case ROW -> box.parts().stream().map(TexMath::of).collect(joining());
            case FENCED -> fenced(box);
            case BRACKET -> (box.isTall() ? "\\bigg" : "\\big") + symbols(text);
            case FRACTION -> "\\frac{" + of(box.part(0)) + "}{" + of(box.part(1)) + "}";
            case RADICAL -> "\\sqrt{" + of(box.part(0)) + "}";
            case SCRIPTS -> scripts(box);
            case MATRIX -> grid(box, "\\left[", "c", "\\right]");
            case CASES -> grid(box, "\\left\\{", "l", "\\right.");
        };
    }

    private static String scripts(Box box) {
        Box base = box.part(0);
        Box above = box.part(2);
        String tex = endsInScript(base) ? "{" + of(base) + "}" : of(base);
        if (!box.part(1).equals(Box.EMPTY)) {
            tex += "_{" + of(box.part(1)) + "}";
        }
        if (above.equals(Box.EMPTY)) {
            return tex;
        }
        return tex + (above.text().startsWith("′") ? "'".repeat(above.text().length()) : "^{" + of(above) + "}");
    }

    private static boolean endsInScript(Box box) {
        return box.kind() == Kind.SCRIPTS
                || (box.kind() == Kind.ROW
                        && !box.parts().isEmpty()
                        && endsInScript(box.part(box.parts().size() - 1)));
    }

    /** The braces keep an entry that starts with a bracket from being read as the option of the line break before it. */
    private static String grid(Box box, String open, String alignment, String close) {
        String columns = alignment.repeat(box.part(0).parts().size());
        boolean tall = box.parts().stream().anyMatch(Box::isTall);
        String rows = box.parts().stream()
                .map(row -> row.parts().stream()
                        .map(entry -> (tall ? "{\\displaystyle " : "{") + of(entry) + "}")
                        .collect(joining(" & ")))
                .collect(joining(tall ? " \\\\[2.2ex] " : " \\\\ "));
        return open + "\\begin{array}{@{}" + columns + "@{}}" + rows + "\\end{array}" + close;
    }

    private static String word(String mathFont, String textFont, String text) {
        if (text.matches("\\w+")) {
            return mathFont + "{" + text.replace("_", "\\_") + "}";
        }
        return TexSymbols.math(text).orElseGet(() -> textFont + "{" + TexText.of(text) + "}");
    }

    private static String fenced(Box box) {
        boolean bars = box.text().equals("||");
        String open = bars ? "\\lvert " : symbols(box.text().substring(0, 1));
        String close = bars ? "\\rvert " : symbols(box.text().substring(1));
        return box.isTall() ? "\\left" + open + of(box.part(0)) + "\\right" + close : open + of(box.part(0)) + close;
    }

    private static String symbols(String text) {
        return text.codePoints()
                .mapToObj(Character::toString)
                .map(c -> c.matches("[0-9+=<>()\\[\\]|/.,:;]")
                        ? c
                        : TexSymbols.math(c).orElseGet(() -> "\\text{" + TexText.of(c) + "}"))
                .collect(joining());
    }
}
