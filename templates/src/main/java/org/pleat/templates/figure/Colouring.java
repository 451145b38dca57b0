package org.pleat.templates.figure;

import java.util.Arrays;
import java.util.List;

/** Values to colour by, with the title and the range of their colour bar. */
public final class Colouring {
    private static final double BAR = 13;

    private final String title;
    private final double[] values;
    private final Palette palette;
    private final double step;

    /** The bands' limits: round numbers, so that each tick of the bar falls on one. */
    private final double[] levels;

    private Colouring(String title, double[] values, Palette palette, Extent range) {
        this.title = title;
        this.values = values;
        this.palette = palette;
        List<Axis.Tick> ticks = Axis.linear(range, 5, 0).ticks();
        step = ticks.get(1).value() - ticks.get(0).value();
        double band = step / (ticks.size() < 5 ? 8 : 4);
        long first = (long) Math.floor(range.low() / band + 1e-6);
        levels = new double[(int) ((long) Math.ceil(range.high() / band - 1e-6) - first) + 1];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (first + i) * band;
        }
    }

    /**
     * Spans the least value to the greatest. Values that lie well on both sides of zero get the diverging palette,
     * centred on zero.
     */
    public static Colouring of(String title, double[] values) {
        return spanning(title, values, values);
    }

    /** The same on the range of other values, so that pictures can share a scale. */
    public static Colouring spanning(String title, double[] values, double[] all) {
        Extent range = Extent.EMPTY.including(all, false).spread();
        double reach = Math.max(-range.low(), range.high());
        boolean constant = Arrays.stream(all).allMatch(value -> value == all[0]);
        return !constant && Math.min(-range.low(), range.high()) > Look.SIGNED_SHARE * reach
                ? new Colouring(title, values.clone(), Palette.DIVERGING, new Extent(-reach, reach))
                : new Colouring(title, values.clone(), Palette.SEQUENTIAL, range);
    }

    void checkCount(int expected, String owners) {
        if (values.length != expected) {
            throw new IllegalArgumentException(
                    "'" + title + "' has " + values.length + " values for " + expected + " " + owners);
        }
    }

    double value(int index) {
        return values[index];
    }

    /** The highest band whose level a value reaches, or else 0. */
    int bandOf(double value) {
        int band = 0;
        while (band + 1 < bands() && value >= levels[band + 1]) {
            band++;
        }
        return band;
    }

    int bands() {
        return levels.length - 1;
    }

    /** Where a band starts. */
    double level(int band) {
        return levels[band];
    }

    int bandColour(int band) {
        return palette.at((band + 0.5) / bands());
    }

    int colour(double value) {
        return Double.isNaN(value) ? Look.NO_VALUE : palette.at((value - levels[0]) / (levels[bands()] - levels[0]));
    }

    /** Draws the colour bar, and returns the width that it takes with its labels. */
    double drawBar(Svg svg, double left, double top, double height) {
        Axis axis = Axis.linear(new Extent(levels[0], levels[bands()]), Double.POSITIVE_INFINITY, step);
        for (int band = 0; band < bands(); band++) {
            svg.rect(left, top, BAR, height * (1 - band / (double) bands()), Palette.hex(bandColour(band)))
                    .end();
        }
        Outline marks = new Outline();
        for (Axis.Tick tick : axis.ticks()) {
            double y = top + height * (1 - axis.fraction(tick.value()));
            marks.move(left + BAR, y).line(left + BAR + 4, y);
            svg.label(tick.label(), left + BAR + 7, y + 4.5, "start");
        }
        svg.path(marks).stroke(Svg.INK, 0.8).end();
        svg.rect(left, top, BAR, height, "none").stroke(Svg.INK, 0.8).end();
        double width = BAR + Math.max(26, axis.labelWidth()) + 26;
        svg.raw("<g font-size=\"14\">")
                .upright(axis.titled(title), left + width, top + height / 2)
                .close("g");
        return width + 10;
    }
}
