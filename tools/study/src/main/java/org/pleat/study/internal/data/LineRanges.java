package org.pleat.study.internal.data;

import java.util.BitSet;
import java.util.StringJoiner;

/** Words for a set of lines. */
final class LineRanges {
    private static final int MOST = 6;

    private LineRanges() {}

    /** Such as "line 3" or "lines 2-8, 10". */
    static String of(BitSet lines) {
        StringJoiner ranges = new StringJoiner(", ", lines.cardinality() == 1 ? "line " : "lines ", "");
        int first = lines.nextSetBit(0);
        for (int count = 0; first >= 0 && count < MOST; count++) {
            int last = lines.nextClearBit(first) - 1;
            ranges.add(first + (last > first ? "-" + last : ""));
            first = lines.nextSetBit(last + 1);
        }
        return first < 0
                ? ranges.toString()
                : ranges + " and " + lines.get(first, lines.length()).cardinality() + " more up to "
                        + (lines.length() - 1);
    }
}
