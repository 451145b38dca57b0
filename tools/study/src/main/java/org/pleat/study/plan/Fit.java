package org.pleat.study.plan;

import java.nio.file.Path;
import java.util.List;

/**
 * What a fit is to match, and what it may change.
 *
 * @param data a table of the path's parameter and any measures
 * @param free the parameters to fit, which start at the case's values. Those that start positive stay so.
 * @param signed those of them that may change their sign nevertheless
 */
public record Fit(Path data, List<String> free, List<String> signed, Decimal decimal) {
    /** The decimal mark of the data. */
    public enum Decimal {
        /** As the file itself shows. */
        AUTO,
        POINT,
        COMMA
    }

    public Fit {
        free = free.stream().map(String::strip).toList();
        signed = signed.stream().map(String::strip).toList();
    }

    public static Fit of(Path data, String... free) {
        return new Fit(data, List.of(free), List.of(), Decimal.AUTO);
    }
}
