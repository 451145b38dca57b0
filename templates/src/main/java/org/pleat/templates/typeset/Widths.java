package org.pleat.templates.typeset;

import java.util.stream.IntStream;

/** Estimates how wide formulas are in Computer Modern, in ems. It errs on the wide side. */
final class Widths {
    private static final double SCRIPT = 0.8;

    private Widths() {}

    static double of(Box box) {
        return switch (box.kind()) {
            case ITALIC -> 1.12 * letters(box.text());
            case UPRIGHT, WORDS, NUMBER -> letters(box.text());
            case BOLD -> 1.16 * letters(box.text());
            case CODE -> 0.53 * TexText.printedLength(box.text());
            case SIGN ->
                box.text()
                        .chars()
                        .mapToDouble(c -> "′,/:".indexOf(c) >= 0 ? 0.35 : 0.75)
                        .sum();
            case RELATION -> 1.35;
            case ADDITION -> 1.25;
            case PRODUCT -> "·:".contains(box.text()) ? 0.75 : 1.25;
            case COMMA -> 0.45;
            case GAP -> 0.17;
            case SPACE -> 0.34;
            case QUAD -> 1;
            case LARGE -> 1.65;
            case ROW -> box.parts().stream().mapToDouble(Widths::of).sum();
            case FENCED -> of(box.part(0)) + (box.isTall() ? 1.8 : 0.8);
            case BRACKET -> box.isTall() ? 0.8 : 0.5;
            case FRACTION -> Math.max(of(box.part(0)), of(box.part(1))) + 0.25;
            case RADICAL -> of(box.part(0)) + 1;
            case SCRIPTS -> {
                double scripts = SCRIPT * Math.max(of(box.part(1)), of(box.part(2))) + 0.05;
                boolean limits = box.part(0).text().equals("∑");
                yield limits ? Math.max(of(box.part(0)), scripts + 0.2) : of(box.part(0)) + scripts;
            }
            case MATRIX, CASES ->
                0.6
                        + IntStream.range(0, box.part(0).parts().size())
                                .mapToDouble(index -> 1 + column(box, index))
                                .sum();
        };
    }

    private static double column(Box matrix, int index) {
        return matrix.parts().stream()
                .mapToDouble(row -> of(row.part(index)))
                .max()
                .orElseThrow();
    }

    private static double letters(String text) {
        return text.codePoints().mapToDouble(Widths::letter).sum();
    }

    private static double letter(int c) {
        if (c > 127) {
            return 0.65 * TexText.printedLength(Character.toString(c));
        } else if ("ijlf. ".indexOf(c) >= 0) {
            return 0.31;
        } else if ("rstI_".indexOf(c) >= 0) {
            return 0.4;
        } else if (c == 'm' || c == 'M' || c == 'W') {
            return c == 'm' ? 0.84 : 1;
        }
        return Character.isUpperCase(c) || c == 'w' ? 0.76 : c == 'c' || c == 'e' ? 0.45 : 0.53;
    }
}
