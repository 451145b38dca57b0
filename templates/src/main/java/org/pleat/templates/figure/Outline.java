package org.pleat.templates.figure;

import java.util.List;

/** The data of an SVG path, in relative steps of a tenth of a pixel, which keeps files small. */
final class Outline {
    /** Far outside any figure, yet within what viewers can draw. */
    private static final double REACH = 1e6;

    /** How far a simplified line may stray, in pixels. */
    private static final double TOLERANCE = 0.08;

    private final StringBuilder data = new StringBuilder();
    private long x;
    private long y;

    Outline move(double toX, double toY) {
        x = tenths(toX);
        y = tenths(toY);
        return append('M', x, y);
    }

    Outline line(double toX, double toY) {
        long dx = tenths(toX) - x;
        long dy = tenths(toY) - y;
        x += dx;
        y += dy;
        return dx == 0 && dy == 0 ? this : append('l', dx, dy);
    }

    /** A line through all the points. */
    Outline through(List<double[]> points) {
        move(points.get(0)[0], points.get(0)[1]);
        for (double[] point : points) {
            line(point[0], point[1]);
        }
        return this;
    }

    /** A line through the points, if any, simplified to within a fraction of a pixel by the Douglas–Peucker algorithm. */
    Outline along(List<double[]> points) {
        if (!points.isEmpty()) {
            move(points.get(0)[0], points.get(0)[1]);
            simplify(points, 0, points.size() - 1);
        }
        return this;
    }

    Outline close() {
        data.append('z');
        return this;
    }

    boolean isEmpty() {
        return data.isEmpty();
    }

    private void simplify(List<double[]> points, int first, int last) {
        while (first < last) {
            int worst = farthest(points, first, last);
            if (worst < 0) {
                line(points.get(last)[0], points.get(last)[1]);
                return;
            }
            // A split near the middle bounds the depth, should the line be a long zigzag.
            int split = last - first > 512 ? (first + last) / 2 : worst;
            simplify(points, first, split);
            first = split;
        }
    }

    /** The point farthest from the segment between two others, or -1 if all are within the tolerance. */
    private static int farthest(List<double[]> points, int first, int last) {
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

    private static long tenths(double value) {
        return Math.round(10 * Math.max(-REACH, Math.min(REACH, value)));
    }

    private Outline append(char command, long first, long second) {
        data.append(command).append(Svg.decimal(first, 1));
        data.append(second < 0 ? "" : " ").append(Svg.decimal(second, 1));
        return this;
    }

    @Override
    public String toString() {
        return data.toString();
    }
}
