package org.pleat.templates.typeset;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Writes any text in ASCII that pdflatex prints as that text. A character that the standard fonts lack is shown by its
 * code point, as {@code [U+4E2D]}.
 */
final class TexText {
    private static final int LONGEST_WORD = 24;

    private static final Map<String, String> ESCAPES = TexSymbols.pairs("""
            \\ \\ensuremath{\\backslash}  { \\ensuremath{\\{}  } \\ensuremath{\\}}  $ \\ensuremath{\\$}  & \\&  # \\#
            % \\%  _ \\_  ^ \\^{}  ~ \\~{}  < \\ensuremath{<}  > \\ensuremath{>}  | \\ensuremath{|}  [ {[}  * {*}
            ` \\`{}  " ''  “ ``  ” ''  ‘ {`}  ’ '  – --  — ---  … \\dots{}  \u00a0 ~  ß \\ss{}  ø \\o{}  Ø \\O{}
            æ \\ae{}  Æ \\AE{}  œ \\oe{}  Œ \\OE{}  ł \\l{}  Ł \\L{}  ı \\i{}  § \\ensuremath{\\S}
            """);

    private static final Map<String, String> ACCENTS = TexSymbols.pairs("""
            \u0300 `  \u0301 '  \u0302 ^  \u0303 ~  \u0304 =  \u0306 u  \u0307 .  \u0308 "  \u030a r  \u030b H
            \u030c v  \u0327 c
            """);

    private static final Map<String, String> MATH_ACCENTS =
            TexSymbols.pairs("\u0301 acute  \u0302 hat  \u0303 tilde  \u0304 bar  \u0307 dot  \u0308 ddot");

    /** A character with the marks on it. */
    private static final Pattern CHARACTER = Pattern.compile("(?s).\\p{Mn}*");

    private TexText() {}

    static String of(String text) {
        StringBuilder tex = new StringBuilder();
        int unbroken = 0;
        String previous = "";
        for (String character : characters(text)) {
            unbroken = character.isBlank() ? 0 : unbroken + printedLength(character);
            if (unbroken > LONGEST_WORD) {
                tex.append("\\allowbreak{}");
                unbroken = printedLength(character);
            } else if (character.equals("-") && previous.equals("-")) {
                tex.append("{}");
            }
            boolean opens = previous.isBlank() || previous.equals("(");
            String shown = opens ? character.replace('"', '“').replace('\'', '‘') : character;
            tex.append(shown.equals("\n") ? "\\newline{}" : escape(shown).orElseGet(() -> codePoints(shown)));
            previous = character;
        }
        return tex.toString();
    }

    /** The number of characters that appear on the page. */
    static int printedLength(String text) {
        return characters(text).stream()
                .mapToInt(c -> escape(c).isPresent() ? 1 : codePoints(c).length())
                .sum();
    }

    private static List<String> characters(String text) {
        return CHARACTER.matcher(text).results().map(MatchResult::group).toList();
    }

    private static Optional<String> escape(String character) {
        if (ESCAPES.containsKey(character)) {
            return Optional.of(ESCAPES.get(character));
        } else if (character.isBlank()) {
            return Optional.of(" ");
        } else if (character.matches("[ -~]")) {
            return Optional.of(character);
        }
        return TexSymbols.math(character)
                .map(tex -> "\\ensuremath{" + tex.strip() + "}")
                .or(() -> accented(character));
    }

    private static Optional<String> accented(String character) {
        String parts = Normalizer.normalize(character, Normalizer.Form.NFD);
        if (parts.length() != 2) {
            return Optional.empty();
        }
        String base = parts.substring(0, 1);
        String mark = parts.substring(1);
        if (base.matches("[A-Za-z]")) {
            return Optional.ofNullable(ACCENTS.get(mark))
                    .map(accent -> "\\" + accent + "{" + (base.equals("i") ? "\\i" : base) + "}");
        }
        return TexSymbols.math(base)
                .filter(tex -> MATH_ACCENTS.containsKey(mark))
                .map(tex -> "\\ensuremath{\\" + MATH_ACCENTS.get(mark) + "{" + tex.strip() + "}}");
    }

    private static String codePoints(String character) {
        return character
                .codePoints()
                .mapToObj(c -> String.format(Locale.ROOT, "{[U+%04X]}", c))
                .collect(joining());
    }
}
