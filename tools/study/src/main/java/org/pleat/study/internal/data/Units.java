package org.pleat.study.internal.data;

import java.util.regex.Pattern;

/** Recognises units of measurement. None is converted. */
final class Units {
    /** A legacy code page's µ or ° arrives as U+FFFD. */
    private static final String SIMPLE = "(?:[nuµμ\uFFFDmcdkg]?(?:m|n|nm|nmm|pa|j|g|gf|s|v|w|hz|rad|bar|lbf?|lbs)"
            + "|(?:milli|centi|kilo|micro)?(?:met(?:er|re)|newton|joule|pascal|gram|second|strain)s?|microns?"
            + "|deg(?:rees?|c)?|radians?|[°\uFFFD][cf]?|k|sec|in|inch(?:es)?|ft|mils?|kips?|[pk]si|[uµμ][eε]|ppm"
            + "|%|‰|per[ _]?cent|pct)(?:\\^?-?[1-4]|[²³])?";

    private static final Pattern KNOWN =
            Pattern.compile("(?iu)" + SIMPLE + "(?:(?:[/*. _-]|[ _]per[ _])(?:" + SIMPLE + "|min)){0,3}");
    private static final Pattern PER_CENT = Pattern.compile("(?i)[%‰]|per[ _-]?cent|\\bpct\\b|pro[cz]ent|pour ?cent");

    private Units() {}

    /** Whether a word is a unit even without brackets, as mm and N/mm² are, and max and error are not. */
    static boolean isKnown(String word) {
        return KNOWN.matcher(word).matches();
    }

    /** Whether a cell could stand in a row of units. */
    static boolean isUnit(String cell) {
        return cell.matches("[-1]?|[\\[(].*[\\])]") || isKnown(cell);
    }

    static boolean isPerCent(String unit) {
        return PER_CENT.matcher(unit).find();
    }

    /** A unit without the brackets or signs that set it off. */
    static String bare(String unit) {
        return unit.replaceAll("^(in |[\\s\\[(/,_])+|[\\s\\])]+$", "");
    }

    /** A cell without the unit after its number: 2.5 of "2.5 kN". A per cent sign belongs to the number. */
    static String numberOf(String cell) {
        int end = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                end = i + 1;
            } else if ("+-.,' eEdD".indexOf(c) < 0) {
                break;
            }
        }
        String unit = cell.substring(end).strip();
        return end > 0 && !unit.isEmpty() && isKnown(unit) && !isPerCent(unit) ? cell.substring(0, end) : cell;
    }
}
