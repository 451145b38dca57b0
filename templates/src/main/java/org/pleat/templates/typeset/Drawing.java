package org.pleat.templates.typeset;

import java.util.List;

/** A small picture. Lengths are in printer's points, from the lower left corner. */
public record Drawing(double width, double height, List<Patch> patches, List<Point> curve, List<Label> labels) {
    /** The colours of patches. */
    public enum Tone {
        GROUND,
        AXIS,
        INK
    }

    /** A filled rectangle. */
    public record Patch(double x, double y, double width, double height, Tone tone) {}

    public record Point(double x, double y) {}

    /** Small text, which ends at its place or else is centred on it. */
    public record Label(double x, double y, String text, boolean flushRight) {
        public String tex() {
            return TexText.of(text);
        }
    }

    public static Drawing blank() {
        return new Drawing(0, 0, List.of(), List.of(), List.of());
    }
}
