package org.pleat.generator.tree;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Names that differ from each other. A printer keeps them apart from its language's own words. */
public final class Identifiers {
    /** For each name that is taken, the last number that was tried after it. */
    private final Map<String, Integer> taken = new HashMap<>();

    /** ASCII letters, digits and underscores that resemble a name. Greek letters are spelt out. */
    public static String resembling(String name) {
        StringBuilder result = new StringBuilder();
        name.codePoints().forEach(c -> result.append(spell(c)));
        return result.isEmpty() || Character.isDigit(result.charAt(0)) ? "_" + result : result.toString();
    }

    /** One character of {@link #resembling}. */
    public static String spell(int c) {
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

    /** A new name like this one, which starts with a letter. */
    public String unique(String wanted) {
        String stem = resembling(wanted);
        stem = stem.startsWith("_") ? "v" + stem : stem;
        String name = stem;
        while (taken.containsKey(name)) {
            name = stem + "_" + taken.merge(stem, 1, Integer::sum);
        }
        taken.put(name, 1);
        return name;
    }
}
