package org.pleat.templates.figure;

import java.util.ArrayList;
import java.util.List;

/** A line that is simplified to within a fraction of a pixel, by the Douglas–Peucker algorithm. */
final class Polyline {
    /** In pixels. */
    private static final double TOLERANCE = 0.08;

    private final List<double[]> points = new ArrayList<>();

    void add(double x, double y) {
        points.add(new double[] {x, y});
    }

    /** Moves the points into an outline, and starts again. */
    Outline drainInto(Outline outline) {
        if (!points.isEmpty()) {
            outline.move(points.get(0)[0], points.get(0)[1]);
            draw(outline, 0, points.size() - 1);
            points.clear();
        }
        return outline;
    }

    private void draw(Outline outline, int first, int last) {
        while (first < last) {
            int worst = farthest(first, last);
            if (worst < 0) {
                outline.line(points.get(last)[0], points.get(last)[1]);
                return;
            }
            // A split near the middle bounds the depth, should the line be a long zigzag.
            int split = last - first > 512 ? (first + last) / 2 : worst;
            draw(outline, first, split);
            first = split;
        }
    }

    /** The point farthest from the segment between two others, or -1 if all are within the tolerance. */
    private int farthest(int first, int last) {
        double[] start = points.get(first);
        double dx = points.get(last)[0] - start[0];
        double dy = points.get(last)[1] - start[1];
        double most = TOLERANCE * TOLERANCE;
        int worst = -1;
        for (int i = first + 1; i < last; i++) {
            double x = points.get(i)[0] - start[0];
            double y = points.get(i)[1] - start[1];
            double along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy + 1e-12)));
            double squared = (x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy);
            if (squared > most) {
                most = squared;
                worst = i;
            }
        }
        return worst;
    }
}
