package org.pleat.templates.figure;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds a picture of a triangle mesh, flat or in space, with a nodal field as contour bands. */
public final class Surface {
    private static final int PLAIN = 0xcfe0ee;
    private static final int SHADES = 24;

    private final double[] points;
    private final int[] triangles;
    private final boolean level;
    private View view;
    private @Nullable Colouring colouring;
    private int width = 340;
    private int height = 300;
    private double scale = Double.POSITIVE_INFINITY;

    private Surface(double[] points, int[] triangles) {
        Projection.check(points, triangles, 3);
        this.points = points;
        this.triangles = triangles.clone();
        boolean even = true;
        for (int i = 2; i < points.length; i += 3) {
            even &= points[i] == points[2];
        }
        level = even;
        view = level ? View.TOP : View.OBLIQUE;
    }

    /** A map, from two coordinates for each point and three indices for each triangle. */
    public static Surface flat(double[] points, int[] triangles) {
        if (points.length % 2 != 0) {
            throw new IllegalArgumentException("each point needs two coordinates");
        }
        double[] raised = new double[points.length / 2 * 3];
        Arrays.setAll(raised, i -> i % 3 == 2 ? 0 : points[i / 3 * 2 + i % 3]);
        return new Surface(raised, triangles);
    }

    /** A lit surface, from three coordinates for each point and three indices for each triangle. */
    public static Surface inSpace(double[] points, int[] triangles) {
        return new Surface(points.clone(), triangles);
    }

    /** Colours it by a value at each point, and adds the colour bar. */
    public Surface coloured(Colouring colouring) {
        colouring.values(points.length / 3, "points");
        this.colouring = colouring;
        return this;
    }

    /** Unless set, a level surface is seen from the top and any other obliquely. */
    public Surface seenFrom(View view) {
        this.view = view;
        return this;
    }

    /** In pixels and without the colour bar, 340 by 300 unless set. */
    public Surface size(int width, int height) {
        Projection.checkSize(width, height);
        this.width = width;
        this.height = height;
        return this;
    }

    /** Draws it no larger than this, so that pictures can share a scale. Unless set, it fills its picture. */
    public Surface scale(double pixelsPerUnit) {
        scale = Projection.checkedScale(pixelsPerUnit);
        return this;
    }

    public Figure figure() {
        Projection picture = new Projection(points, view, width, height, scale);
        double[] darkness = darkness(picture);
        Set<Layer.Edge> boundary = boundary();
        Svg svg = new Svg();
        for (Layer layer : Layer.of(picture, triangles)) {
            // The stroke closes the seams between layers.
            String ground = Palette.hex(colouring == null ? PLAIN : colouring.bandColour(0));
            fill(svg, layer.above(darkness, -1), ground);
            for (int band = 1; colouring != null && band < colouring.bands(); band++) {
                Outline part = layer.above(colouring.values(darkness.length, "points"), colouring.level(band));
                fill(svg, part, Palette.hex(colouring.bandColour(band)));
            }
            for (int shade = 1; !level && shade < SHADES; shade++) {
                Outline part = layer.above(darkness, shade / (double) SHADES);
                if (!part.isEmpty()) {
                    svg.path(part)
                            .stroke(Svg.INK, 0.5)
                            .with("opacity", colouring == null ? 0.04 : 0.02)
                            .end();
                }
            }
            svg.path(layer.along(boundary))
                    .with("fill", "none")
                    .stroke(Svg.INK, 0.9)
                    .with("stroke-linecap", "round")
                    .end();
        }
        return picture.figure(svg, colouring);
    }

    private static void fill(Svg svg, Outline part, String colour) {
        if (!part.isEmpty()) {
            svg.path(part).with("fill", colour).stroke(colour, 0.5).end();
        }
    }

    private double[] darkness(Projection picture) {
        double[][] normals = new double[points.length / 3][3];
        for (int i = 0; i < triangles.length; i += 3) {
            double[] normal = picture.normal(triangles[i], triangles[i + 1], triangles[i], triangles[i + 2]);
            for (int k = 0; k < 9; k++) {
                normals[triangles[i + k / 3]][k % 3] += normal[k % 3];
            }
        }
        return Arrays.stream(normals).mapToDouble(Projection::darkness).toArray();
    }

    private Set<Layer.Edge> boundary() {
        Set<Layer.Edge> single = new HashSet<>();
        for (int i = 0; i < triangles.length; i++) {
            Layer.Edge edge = new Layer.Edge(triangles[i], triangles[i % 3 == 2 ? i - 2 : i + 1]).undirected();
            if (!single.remove(edge)) {
                single.add(edge);
            }
        }
        return single;
    }
}
