package org.pleat.templates.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LayerTest {
    private static final Pattern STEP = Pattern.compile("l(-?[\\d.]+) ?(-?[\\d.]+)");

    /** An open outline would be filled along its chord, and leave a hole in the picture. */
    @Test
    void outlinesCloseWhereTheSurfaceFoldsOverInASliver() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0.5, 1e-7, 0};
        Projection picture = new Projection(points, View.TOP, 120, 120, 100);

        assertThat(Layer.of(picture, new int[] {0, 1, 2, 1, 0, 3}))
                .singleElement()
                .satisfies(layer -> {
                    String outline = layer.above(new double[4], -1).toString();
                    assertThat(outline.substring(1).split("M", -1)).allSatisfy(loop -> {
                        assertThat(travel(loop, 1)).isZero();
                        assertThat(travel(loop, 2)).isZero();
                    });
                });
    }

    /** In tenths of a pixel, along the first or the second axis. */
    private static long travel(String loop, int axis) {
        return STEP.matcher(loop)
                .results()
                .mapToLong(step -> Math.round(10 * Double.parseDouble(step.group(axis))))
                .sum();
    }
}
