package org.pleat.templates.figure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a chart of curves. A series with an empty label stays out of the legend. A point that is not finite, or not
 * positive on a logarithmic axis, leaves a gap.
 */
public final class Chart {
    private static final double TOP = 12;
    private static final double RIGHT = 18;
    private static final double BOTTOM = 52;

    private final Dimension across;
    private final Dimension up;
    private final List<Series> series = new ArrayList<>();
    private double width = 440;
    private double height = 330;

    public Chart(String xTitle, String yTitle) {
        across = new Dimension(xTitle);
        up = new Dimension(yTitle);
    }

    /** Adds a curve, over those before it. */
    public Chart line(String label, double[] x, double[] y, Style style) {
        series.add(new Series(label, x.clone(), y.clone(), style));
        return this;
    }

    /** Shades the area between two curves, in one of {@link Style}'s colours. */
    public Chart band(String label, double[] x, double[] lower, double[] upper, int colour) {
        if (lower.length != x.length || upper.length != x.length) {
            throw new IllegalArgumentException("the band '" + label + "' needs " + x.length + " values on each side");
        }
        series.add(new Series(label, outAndBack(x, x), outAndBack(lower, upper), Style.band(colour)));
        return this;
    }

    public Chart logX() {
        across.logarithmic = true;
        return this;
    }

    public Chart logY() {
        up.logarithmic = true;
        return this;
    }

    /** Puts ticks at whole numbers only, for a count. */
    public Chart wholeX() {
        across.leastStep = 1;
        return this;
    }

    /** Puts ticks at whole numbers only, for a count. */
    public Chart wholeY() {
        up.leastStep = 1;
        return this;
    }

    /** Fixes the range, which otherwise fits the data. */
    public Chart xRange(double low, double high) {
        across.fixed = Extent.checked(low, high);
        return this;
    }

    /** Fixes the range, which otherwise fits the data. */
    public Chart yRange(double low, double high) {
        up.fixed = Extent.checked(low, high);
        return this;
    }

    /** In pixels, 440 by 330 unless set. A legend that finds no free corner adds to the height. */
    public Chart size(int width, int height) {
        if (width < 160 || height < 120) {
            throw new IllegalArgumentException("a chart needs 160 by 120 pixels, not " + width + " by " + height);
        }
        this.width = width;
        this.height = height;
        return this;
    }

    public Figure figure() {
        Extent xs = Extent.EMPTY;
        Extent ys = Extent.EMPTY;
        for (Series one : series) {
            xs = xs.including(one.x(), across.logarithmic);
            ys = ys.including(one.y(), up.logarithmic);
        }
        double plotHeight = height - TOP - BOTTOM;
        Axis yAxis = up.axis(ys, plotHeight / 50);
        double left = Math.max(64, yAxis.labelWidth() + 41);
        double plotWidth = width - left - RIGHT;
        Axis xAxis = across.axis(xs, plotWidth / 65);
        if (xAxis.labelWidth() * xAxis.ticks().size() > 0.9 * plotWidth && !across.logarithmic) {
            xAxis = across.axis(xs, plotWidth / (2 * xAxis.labelWidth()));
        }
        Plot plot = new Plot(left, TOP, plotWidth, plotHeight, xAxis, yAxis);
        Svg svg = new Svg();
        plot.drawAxes(svg, across.title, up.title);
        for (Series one : series) {
            plot.drawLine(svg, one);
            plot.drawMarks(svg, one);
        }
        return new Figure(width, height + Legend.draw(svg, plot, series, height), svg);
    }

    private static double[] outAndBack(double[] out, double[] back) {
        double[] both = new double[2 * out.length];
        for (int i = 0; i < out.length; i++) {
            both[i] = out[i];
            both[both.length - 1 - i] = back[i];
        }
        return both;
    }

    /** What the caller has asked of one axis. */
    private static final class Dimension {
        private static final double PADDING = 0.04;

        private final String title;
        private boolean logarithmic;
        private double leastStep;
        private @Nullable Extent fixed;

        Dimension(String title) {
            this.title = title;
        }

        Axis axis(Extent data, double intervals) {
            if (!logarithmic) {
                Extent spread = data.spread();
                double pad = PADDING * spread.width();
                Extent padded = new Extent(spread.low() - pad, spread.high() + pad);
                return Axis.linear(fixed != null ? fixed : padded, intervals, leastStep);
            }
            if (fixed != null && fixed.low() <= 0) {
                throw new IllegalArgumentException("a logarithmic axis cannot start at " + fixed.low());
            }
            Extent spread = data.spread().low() > 0 ? data.spread() : new Extent(1, 10);
            double pad = Math.pow(spread.high(), PADDING) / Math.pow(spread.low(), PADDING);
            return Axis.logarithmic(
                    fixed != null ? fixed : new Extent(spread.low() / pad, spread.high() * pad), intervals);
        }
    }
}
