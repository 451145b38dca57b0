package org.pleat.templates.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points as a viewer sees them, in pixels, centred in a picture. */
final class Projection {
    private static final double MARGIN = 10;

    /** From the upper left, in the picture's axes, whose second points down. */
    private static final double[] LIGHT = {-0.48, -0.6, 0.64};

    final int width;
    final int height;
    final double[] x;
    final double[] y;
    private final double[] nearness;

    Projection(double[] points, View view, int width, int height, double largestScale) {
        this.width = width;
        this.height = height;
        double[] turned = view.turn(points);
        x = new double[points.length / 3];
        y = new double[x.length];
        nearness = new double[x.length];
        Arrays.setAll(x, i -> turned[3 * i]);
        Arrays.setAll(y, i -> turned[3 * i + 1]);
        Extent across = Extent.EMPTY.including(x, false).spread();
        Extent up = Extent.EMPTY.including(y, false).spread();
        double fit = Math.min((width - 2 * MARGIN) / across.width(), (height - 2 * MARGIN) / up.width());
        double scale = Math.min(fit, largestScale);
        for (int i = 0; i < x.length; i++) {
            x[i] = width / 2.0 + scale * (x[i] - (across.low() + across.high()) / 2);
            y[i] = height / 2.0 - scale * (y[i] - (up.low() + up.high()) / 2);
            nearness[i] = scale * turned[3 * i + 2];
        }
    }

    /** Checks that the points are finite triples, and that the faces name them, so many corners at a time. */
    static void check(double[] points, int[] faces, int corners) {
        if (points.length % 3 != 0 || !Arrays.stream(points).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("each point needs three finite coordinates");
        }
        if (faces.length % corners != 0 || Arrays.stream(faces).anyMatch(i -> i < 0 || i >= points.length / 3)) {
            throw new IllegalArgumentException(
                    "expected groups of " + corners + " indices from 0 to " + (points.length / 3 - 1));
        }
    }

    static void checkSize(int width, int height) {
        if (width < 60 || height < 60) {
            throw new IllegalArgumentException("a picture needs 60 by 60 pixels, not " + width + " by " + height);
        }
    }

    static double checkedScale(double pixelsPerUnit) {
        if (!(pixelsPerUnit > 0)) {
            throw new IllegalArgumentException("a scale must be positive, not " + pixelsPerUnit);
        }
        return pixelsPerUnit;
    }

    /** The faces' numbers in the order in which a painter draws them. */
    int[] backToFront(int[] faces, int corners) {
        double[] sums = new double[faces.length / corners];
        for (int i = 0; i < faces.length; i++) {
            sums[i / corners] += nearness[faces[i]];
        }
        return IntStream.range(0, sums.length)
                .boxed()
                .sorted(Comparator.comparingDouble(face -> sums[face]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The cross product of the lines from a to b and from c to d, on the viewer's side. */
    double[] normal(int a, int b, int c, int d) {
        double[] u = {x[b] - x[a], y[b] - y[a], nearness[b] - nearness[a]};
        double[] v = {x[d] - x[c], y[d] - y[c], nearness[d] - nearness[c]};
        double facing = u[0] * v[1] - u[1] * v[0];
        double sign = facing < 0 ? -1 : 1;
        return new double[] {sign * (u[1] * v[2] - u[2] * v[1]), sign * (u[2] * v[0] - u[0] * v[2]), sign * facing};
    }

    /** From 0 for a face that looks at the light to 1 for one that looks away. */
    static double darkness(double[] normal) {
        double length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
        double lit = (normal[0] * LIGHT[0] + normal[1] * LIGHT[1] + normal[2] * LIGHT[2]) / length;
        return length == 0 ? 0 : Math.min(1, (1 - lit) / 1.4);
    }

    /** Finishes the picture, with a colour bar to its right if it is coloured. */
    Figure figure(Svg svg, @Nullable Colouring colouring) {
        double bar = colouring == null ? 0 : 6 + colouring.drawBar(svg, width + 6, 0.12 * height, 0.76 * height);
        return new Figure(width + bar, height, svg);
    }
}
