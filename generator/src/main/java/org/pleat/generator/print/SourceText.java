package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pleat.generator.tree.Identifiers;

/** Makes users' text safe to stand in generated source. The source is plain ASCII, so no compiler setting can garble it. */
public final class SourceText {
    private SourceText() {}

    /** Text for a comment or for Javadoc, which can end neither it nor a text block, nor be read as an escape or as markup. */
    static String comment(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean plain = c >= ' ' && c < 127 && c != '\\';
            result.append(
                    !plain ? Identifiers.spell(c) : "<>&@".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
        });
        return result.toString().replace("*/", "* /").replace("??", "? ?").replace('"', '\'');
    }

    /** Text for a comment that runs to the end of its line, in C, Fortran or Python. */
    public static String plain(String text) {
        return text.codePoints()
                .mapToObj(c -> c >= ' ' && c < 127 && c != '\\' ? Character.toString(c) : Identifiers.spell(c))
                .collect(joining())
                .replace("/*", "/ *")
                .replaceAll("\\?(?=\\?)", "? ");
    }

    /** Breaks text at blanks, or anywhere in a word that is longer than a line. */
    public static List<String> wrapped(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String rest = text; !rest.isEmpty(); ) {
            int blank = rest.lastIndexOf(' ', width);
            int end = rest.length() <= width ? rest.length() : blank > 0 ? blank : width;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        return lines;
    }

    /** A string literal. */
    public static String literal(String text) {
        StringBuilder result = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c >= 127) {
                result.append(String.format(Locale.ROOT, c < ' ' ? "\\%03o" : "\\u%04x", (int) c));
            } else {
                result.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return result.append('"').toString();
    }

    /** A double literal that reads back as the same bits. */
    static String literal(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "(" + Math.signum(value) + " / 0.0)";
    }
}
