package org.pleat.templates.figure;

/** The data of an SVG path, in relative steps of a tenth of a pixel, which keeps files small. */
final class Outline {
    /** Far outside any figure, yet within what viewers can draw. */
    private static final double REACH = 1e6;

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

    /** A move if the point is the first of its line. */
    Outline to(double toX, double toY, boolean first) {
        return first ? move(toX, toY) : line(toX, toY);
    }

    Outline close() {
        data.append('z');
        return this;
    }

    boolean isEmpty() {
        return data.isEmpty();
    }

    private static long tenths(double value) {
        return Math.round(10 * Math.max(-REACH, Math.min(REACH, value)));
    }

    private Outline append(char command, long first, long second) {
        data.append(command);
        append(first);
        data.append(second < 0 ? "" : " ");
        append(second);
        return this;
    }

    private void append(long tenths) {
        long size = Math.abs(tenths);
        data.append(tenths < 0 ? "-" : "").append(size / 10);
        if (size % 10 != 0) {
            data.append('.').append(size % 10);
        }
    }

    @Override
    public String toString() {
        return data.toString();
    }
}
