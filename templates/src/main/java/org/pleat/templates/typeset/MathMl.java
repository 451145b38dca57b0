package org.pleat.templates.typeset;

import static java.util.stream.Collectors.joining;

import freemarker.template.utility.StringUtil;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.templates.typeset.Box.Kind;

/** Writes MathML Core. Matrices get their brackets from the style sheet, since without a maths font none would stretch. */
final class MathMl {
    private static final int BOLD_CAPITAL_A = 0x1D400;
    private static final int BOLD_SMALL_A = 0x1D41A;
    private static final int BOLD_CAPITAL_ALPHA = 0x1D6A8;
    private static final int BOLD_ITALIC_SMALL_ALPHA = 0x1D736;

    private MathMl() {}

    static String of(Box box) {
        String text = StringUtil.XMLEncNA(box.text());
        return switch (box.kind()) {
            case ITALIC -> "<mi>" + text + "</mi>";
            case UPRIGHT, SIGN -> "<mi mathvariant=\"normal\">" + text + "</mi>";
            case BOLD -> bold(box.text());
            case CODE -> "<mtext class=\"code\">" + text + "</mtext>";
            case NUMBER -> "<mn>" + text + "</mn>";
            case WORDS -> "<mtext>" + text.replace(' ', '\u00a0') + "</mtext>";
            case RELATION -> operator(text, 0.28, 0.28);
            case ADDITION, PRODUCT -> operator(text, 0.22, 0.22);
            case COMMA -> operator(text, 0, 0.17);
            case GAP -> "<mspace width=\"0.17em\"></mspace>";
            case SPACE -> "<mspace width=\"0.33em\"></mspace>";
            case QUAD -> "<mspace width=\"1em\"></mspace>";
            case LARGE -> operator(text, 0, 0);
            case ROW -> "<mrow>" + all(box.parts()) + "</mrow>";
            case FENCED ->
                "<mrow>" + fence(box.text().substring(0, 1), box.isTall()) + of(box.part(0))
                        + fence(box.text().substring(1), box.isTall()) + "</mrow>";
            case BRACKET -> {
                String size = box.isTall() ? "2.4em" : "1.2em";
                yield "<mrow><mo stretchy=\"true\" symmetric=\"true\" lspace=\"0\" rspace=\"0\" minsize=\"" + size
                        + "\" maxsize=\"" + size + "\">" + text + "</mo></mrow>";
            }
            case FRACTION -> "<mfrac>" + all(box.parts()) + "</mfrac>";
            case RADICAL -> "<msqrt>" + all(box.parts()) + "</msqrt>";
            case SCRIPTS -> scripts(box.part(0), box.part(1), box.part(2));
            case MATRIX -> "<mrow class=\"matrix\">" + table(box) + "</mrow>";
            case CASES -> "<mrow class=\"cases\">" + fence("{", true) + table(box) + "</mrow>";
        };
    }

    /** Fonts draw a prime raised already, so it is no superscript. */
    private static String scripts(Box base, Box below, Box above) {
        if (above.text().startsWith("′")) {
            return "<mrow>" + scripts(base, below, Box.EMPTY) + of(above) + "</mrow>";
        }
        List<Box> parts = Stream.of(base, below, above)
                .filter(part -> !part.equals(Box.EMPTY))
                .toList();
        boolean limits = base.kind() == Kind.LARGE && base.text().equals("∑");
        String tag = (below.equals(Box.EMPTY) ? "" : limits ? "under" : "sub")
                + (above.equals(Box.EMPTY) ? "" : limits ? "over" : "sup");
        return tag.isEmpty() ? of(base) : "<m" + tag + ">" + all(parts) + "</m" + tag + ">";
    }

    private static String bold(String text) {
        int c = text.length() == 1 ? text.charAt(0) : 0;
        int letter;
        if (c >= 'A' && c <= 'Z') {
            letter = BOLD_CAPITAL_A + c - 'A';
        } else if (c >= 'a' && c <= 'z') {
            letter = BOLD_SMALL_A + c - 'a';
        } else if (c >= 'Α' && c <= 'Ω') {
            letter = BOLD_CAPITAL_ALPHA + c - 'Α';
        } else if (c >= 'α' && c <= 'ω') {
            letter = BOLD_ITALIC_SMALL_ALPHA + c - 'α';
        } else {
            // Text fonts draw a bold underscore far too wide.
            return Arrays.stream(text.split("_", -1))
                    .map(word -> "<mi mathvariant=\"normal\" class=\"bold\">" + StringUtil.XMLEncNA(word) + "</mi>")
                    .collect(joining("<mi>_</mi>", "<mrow>", "</mrow>"));
        }
        return "<mi>" + Character.toString(letter) + "</mi>";
    }

    private static String table(Box rows) {
        return rows.parts().stream()
                .map(row -> row.parts().stream()
                        .map(entry -> "<mtd>" + of(entry) + "</mtd>")
                        .collect(joining()))
                .collect(joining("</mtr><mtr>", "<mtable displaystyle=\"true\"><mtr>", "</mtr></mtable>"));
    }

    private static String fence(String bracket, boolean stretch) {
        return "<mo stretchy=\"" + stretch + "\" lspace=\"0\" rspace=\"0\">" + bracket + "</mo>";
    }

    private static String operator(String text, double before, double after) {
        return "<mo lspace=\"" + before + "em\" rspace=\"" + after + "em\">" + text + "</mo>";
    }

    private static String all(List<Box> boxes) {
        return boxes.stream().map(MathMl::of).collect(joining());
    }
}
