package org.pleat.generator.emit;

import java.util.Locale;

/** Makes users' text safe to stand in Java source. The source is plain ASCII, so no compiler setting can garble it. */
public final class JavaText {
    private JavaText() {}

    /** An identifier that resembles the name. Greek letters are spelt out. */
    public static String identifier(String name) {
        StringBuilder result = new StringBuilder();
        name.codePoints().forEach(c -> result.append(spell(c)));
        return result.isEmpty() || Character.isDigit(result.charAt(0)) ? "_" + result : result.toString();
    }

    /** Text for a comment or for Javadoc, which can neither end it nor be read as an escape or as markup. */
    static String comment(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean plain = c >= ' ' && c < 127 && c != '\\';
            result.append(!plain ? spell(c) : "<>&@".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
        });
        return result.toString().replace("*/", "* /");
    }

    /** A string literal. */
    static String literal(String text) {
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

    /** {@code base + offset}, without a needless zero. */
    static String plus(String base, int offset) {
        return offset == 0 ? base : base + " + " + offset;
    }

    private static String spell(int c) {
        if (c < 128) {
            return Character.isLetterOrDigit(c) ? Character.toString(c) : "_";
        }
        String name = String.valueOf(Character.getName(c));
        if (!name.matches("GREEK (SMALL|CAPITAL) LETTER \\w+")) {
            return "u" + Integer.toHexString(c);
        }
        String letter = name.substring(name.lastIndexOf(' ') + 1).replace("LAMDA", "LAMBDA");
        int capitals = name.contains("CAPITAL") ? 1 : 0;
        return letter.substring(0, capitals) + letter.substring(capitals).toLowerCase(Locale.ROOT);
    }
}
