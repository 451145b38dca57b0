package org.pleat.study.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell of a header that stands for a name.
 *
 * @param place the column, from 0
 * @param unit empty if it has none
 * @param suffixed whether only a space or an underscore sets the unit off
 */
record ColumnHeading(String name, int place, String unit, boolean suffixed) {
    private static final int LONGEST = 200;

    /** As in "force [N]", "force (N)", "force / N" and "force, N". An index such as "[1]" is none. */
    private static final Pattern UNIT =
            Pattern.compile("[\\s_]*(\\[(?!\\d+(,\\s*\\d+)*])[^\\]]*]|\\(.*\\)|/.*|,\\s.*| in .*)$");

    /** All the cells of a row that could be one of some names, in the order of the names. */
    static List<ColumnHeading> in(TextRow row, List<String> names) {
        List<ColumnHeading> all = new ArrayList<>();
        for (int place = 0; place < row.width(); place++) {
            String cell = row.cell(place);
            List<ColumnHeading> found = new ArrayList<>();
            for (String name : names) {
                of(cell, place, name).ifPresent(found::add);
            }
            // A whole name goes before a name with a unit. Where names differ only in letter case, the case decides.
            if (found.stream().anyMatch(heading -> !heading.suffixed)) {
                found.removeIf(ColumnHeading::suffixed);
            }
            if (found.size() > 1) {
                found.removeIf(heading -> !cell.startsWith(heading.name));
            }
            all.addAll(found);
        }
        return names.stream()
                .flatMap(name -> all.stream().filter(heading -> heading.name.equals(name)))
                .filter(heading -> all.stream().noneMatch(other -> other.outranks(heading)))
                .toList();
    }

    /** Beside "force", "force_n" is another quantity. */
    private boolean outranks(ColumnHeading other) {
        return name.equals(other.name) && other.suffixed && !suffixed && Units.isUnit(unit);
    }

    private static Optional<ColumnHeading> of(String cell, int place, String name) {
        String wanted = plain(name);
        if (cell.length() > LONGEST || !plain(cell).startsWith(wanted)) {
            return Optional.empty();
        }
        if (plain(cell).equals(wanted)) {
            return Optional.of(new ColumnHeading(name, place, "", false));
        }
        Matcher unit = UNIT.matcher(cell);
        if (unit.find() && plain(cell.substring(0, unit.start())).equals(wanted)) {
            return Optional.of(new ColumnHeading(name, place, Units.bare(unit.group()), false));
        }
        for (int end = 1; end < cell.length(); end++) {
            if (" _%".indexOf(cell.charAt(end)) >= 0
                    && plain(cell.substring(0, end)).equals(wanted)) {
                String rest = Units.bare(cell.substring(end).replaceFirst("^_in_", ""));
                if (Units.isKnown(rest)) {
                    return Optional.of(new ColumnHeading(name, place, rest, true));
                }
            }
        }
        return Optional.empty();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "_");
    }
}
