package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pleat.generator.explain.Stiffness.Sample;
import org.pleat.templates.typeset.Drawing;
import org.pleat.templates.typeset.Drawing.Label;
import org.pleat.templates.typeset.Drawing.Patch;
import org.pleat.templates.typeset.Drawing.Point;
import org.pleat.templates.typeset.Drawing.Tone;

/** Draws the entries of a symmetric matrix against its argument: one small plot each, in the upper triangle. */
final class Plots {
    private static final double SCALE_WIDTH = 23;
    private static final double AXIS_HEIGHT = 10;
    private static final double HAIRLINE = 0.3;

    private final List<Sample> samples;

    private final double width;
    private final double height;

    Plots(List<Sample> samples) {
        this.samples = samples;
        this.width = samples.get(0).matrix().length <= 3 ? 80 : 58;
        this.height = 0.68 * width;
    }

    /** The vertical range includes zero, so that a nearly constant entry is drawn nearly flat. */
    Drawing plot(int row, int column) {
        if (column < row) {
            return Drawing.blank();
        }
        DoubleSummaryStatistics range = samples.stream()
                .mapToDouble(sample -> sample.matrix()[row][column])
                .summaryStatistics();
        double low = Math.min(0, range.getMin());
        double high = Math.max(0, range.getMax());
        List<Patch> patches = new ArrayList<>(List.of(new Patch(SCALE_WIDTH, AXIS_HEIGHT, width, height, Tone.GROUND)));
        List<Label> labels = new ArrayList<>();
        List<Point> curve = new ArrayList<>();
        if (low < high && Double.isFinite(high - low)) {
            DoubleUnaryOperator y = value -> AXIS_HEIGHT + height * (value - low) / (high - low);
            patches.add(new Patch(SCALE_WIDTH, y.applyAsDouble(0) - HAIRLINE / 2, width, HAIRLINE, Tone.AXIS));
            labels.add(new Label(SCALE_WIDTH - 2, AXIS_HEIGHT + 2.5, Numerals.label(low, 2), true));
            labels.add(new Label(SCALE_WIDTH - 2, AXIS_HEIGHT + height - 2.5, Numerals.label(high, 2), true));
            samples.forEach(sample -> curve.add(new Point(x(sample), y.applyAsDouble(sample.matrix()[row][column]))));
        } else {
            labels.add(new Label(
                    SCALE_WIDTH + width / 2, AXIS_HEIGHT + height / 2, low == high ? "0" : "undefined", false));
        }
        List<Sample> ticks = samples.stream().filter(Sample::round).toList();
        for (int i = 0; i < ticks.size() && !curve.isEmpty(); i++) {
            Sample tick = ticks.get(i);
            patches.add(new Patch(x(tick) - HAIRLINE / 2, AXIS_HEIGHT - 2, HAIRLINE, 2, Tone.AXIS));
            if (i == 0 || i == ticks.size() - 1) {
                labels.add(new Label(x(tick), AXIS_HEIGHT - 5.5, Numerals.label(tick.argument(), 6), false));
            }
        }
        return new Drawing(SCALE_WIDTH + width, AXIS_HEIGHT + height, patches, curve, labels);
    }

    private double x(Sample sample) {
        double first = samples.get(0).argument();
        double last = samples.get(samples.size() - 1).argument();
        return SCALE_WIDTH + width * (sample.argument() - first) / (last - first);
    }
}
