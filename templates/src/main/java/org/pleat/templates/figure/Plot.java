package org.pleat.templates.figure;

import java.util.ArrayList;
import java.util.List;

/** The framed part of a chart, in pixels. */
record Plot(double left, double top, double width, double height, Axis across, Axis up) {
    double x(double value) {
        return left + width * across.fraction(value);
    }

    double y(double value) {
        return top + height * (1 - up.fraction(value));
    }

    void drawAxes(Svg svg, String xTitle, String yTitle) {
        double bottom = top + height;
        Outline grid = new Outline();
        Outline marks = new Outline();
        for (Axis.Tick tick : across.ticks()) {
            double x = x(tick.value());
            marks.move(x, bottom).line(x, bottom + (tick.label().isEmpty() ? 2.5 : 5));
            if (!tick.label().isEmpty()) {
                grid.move(x, top).line(x, bottom);
                svg.label(tick.label(), x, bottom + 20, "middle");
            }
        }
        for (Axis.Tick tick : up.ticks()) {
            double y = y(tick.value());
            marks.move(left, y).line(left - (tick.label().isEmpty() ? 2.5 : 5), y);
            if (!tick.label().isEmpty()) {
                grid.move(left, y).line(left + width, y);
                svg.label(tick.label(), left - 8, y + 4.5, "end");
            }
        }
        svg.path(grid).stroke("#e8ebef", 1).end();
        svg.path(marks).stroke(Svg.INK, 0.9).end();
        svg.tag("rect").with("class", "frame").box(left, top, width, height);
        // With these, a page can put a cursor at a value.
        svg.with("data-low", Double.toString(across.extent().low()));
        svg.with("data-high", Double.toString(across.extent().high()));
        svg.with("fill", "none").stroke(Svg.INK, 0.9).end();
        svg.raw("<g font-size=\"14\">").label(across.titled(xTitle), left + width / 2, bottom + 41, "middle");
        svg.upright(up.titled(yTitle), Math.max(17, left - up.labelWidth() - 20), top + height / 2);
        svg.close("g");
    }

    /** An inner svg element clips the line without needing an id. */
    void drawLine(Svg svg, Series series) {
        Outline outline = new Outline();
        List<double[]> line = new ArrayList<>();
        for (int i = 0; i < series.x().length; i++) {
            double x = x(series.x()[i]);
            double y = y(series.y()[i]);
            if (Double.isFinite(x + y)) {
                line.add(new double[] {x - left, y - top});
            } else if (!series.style().isBand()) {
                outline.along(line);
                line.clear();
            }
        }
        outline.along(line);
        if (series.style().hasLine() && !outline.isEmpty()) {
            svg.tag("svg").box(left, top, width, height).open();
            series.style().draw(svg, outline);
            svg.close("svg");
        }
    }

    void drawMarks(Svg svg, Series series) {
        for (int i = 0; i < series.x().length; i++) {
            double x = x(series.x()[i]);
            double y = y(series.y()[i]);
            if (Math.abs(x - left - width / 2) <= width / 2 + 0.5
                    && Math.abs(y - top - height / 2) <= height / 2 + 0.5) {
                series.style().mark(svg, x, y);
            }
        }
    }

    /** Whether a series passes through a box. */
    boolean crosses(Series series, double boxLeft, double boxTop, double boxWidth, double boxHeight) {
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int i = 0; i < series.x().length; i++) {
            double x = x(series.x()[i]) - boxLeft;
            double y = y(series.y()[i]) - boxTop;
            double length = Math.abs(x - lastX) + Math.abs(y - lastY);
            boolean joined = series.style().hasLine() && Double.isFinite(length);
            int samples = joined ? 1 + (int) Math.min(500, length / 6) : 1;
            for (int k = 0; k < samples; k++) {
                double sampleX = k == 0 ? x : x + (lastX - x) * k / samples;
                double sampleY = k == 0 ? y : y + (lastY - y) * k / samples;
                if (sampleX > -3 && sampleX < boxWidth + 3 && sampleY > -3 && sampleY < boxHeight + 3) {
                    return true;
                }
            }
            lastX = x;
            lastY = y;
        }
        return false;
    }
}
