package org.pleat.templates.figure;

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
    public static final View OBLIQUE = new View(-32, 30);

    /** Turns points, three numbers each, into their distances to the right, upwards and towards the viewer. */
    double[] turn(double[] points) {
        double sinA = Math.sin(Math.toRadians(azimuth));
        double cosA = Math.cos(Math.toRadians(azimuth));
        double sinE = Math.sin(Math.toRadians(elevation));
        double cosE = Math.cos(Math.toRadians(elevation));
        double[] turned = new double[points.length];
        for (int i = 0; i < points.length; i += 3) {
            double away = cosA * points[i + 1] - sinA * points[i];
            turned[i] = cosA * points[i] + sinA * points[i + 1];
            turned[i + 1] = sinE * away + cosE * points[i + 2];
            turned[i + 2] = sinE * points[i + 2] - cosE * away;
        }
        return turned;
    }
}
