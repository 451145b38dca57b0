package org.pleat.templates.figure;

import java.util.Arrays;

/**
 * A direction to look from, without perspective. The third axis points up.
 *
 * @param azimuth degrees about the third axis; at 0 the first axis runs to the right
 * @param elevation degrees above the plane of the first two axes
 */
public record View(double azimuth, double elevation) {
    /** Straight down on the plane. */
    public static final View TOP = new View(0, 90);

    /** From above a corner. */
    public static final View OBLIQUE = new View(-66, 40);

    /** For each point, given as three coordinates: pixels right, down and nearer, centred and fitted in a picture. */
    double[][] project(double[] points, int width, int height, double largestScale) {
        double sinA = Math.sin(Math.toRadians(azimuth));
        double cosA = Math.cos(Math.toRadians(azimuth));
        double sinE = Math.sin(Math.toRadians(elevation));
        double cosE = Math.cos(Math.toRadians(elevation));
        double[] right = new double[points.length / 3];
        double[] up = new double[right.length];
        double[] nearer = new double[right.length];
        for (int i = 0; i < right.length; i++) {
            double away = cosA * points[3 * i + 1] - sinA * points[3 * i];
            right[i] = cosA * points[3 * i] + sinA * points[3 * i + 1];
            up[i] = sinE * away + cosE * points[3 * i + 2];
            nearer[i] = sinE * points[3 * i + 2] - cosE * away;
        }
        Extent xs = Extent.EMPTY.including(right, false).spread();
        Extent ys = Extent.EMPTY.including(up, false).spread();
        double fit = Math.min(Look.FILL[0] * width / xs.width(), Look.FILL[1] * height / ys.width());
        double scale = Math.min(fit, largestScale);
        double[][] seen = new double[right.length][];
        Arrays.setAll(seen, i -> new double[] {
            width / 2.0 + scale * (right[i] - (xs.low() + xs.high()) / 2),
            height / 2.0 - scale * (up[i] - (ys.low() + ys.high()) / 2),
            scale * nearer[i]
        });
        return seen;
    }

    String json() {
        return "[" + azimuth + "," + elevation + "]";
    }
}
