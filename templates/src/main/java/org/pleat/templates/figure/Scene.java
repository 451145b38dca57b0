package org.pleat.templates.figure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a picture of faces in space: a triangle mesh, or the panels of a folded pattern. */
public final class Scene {
    private final double[] points;
    private final int[] faces;
    private final int corners;
    private View view;
    private @Nullable Colouring colouring;
    private int width = 340;
    private int height = 300;
    private double scale = Double.POSITIVE_INFINITY;

    private Scene(double[] points, int[] faces, int corners) {
        if (points.length % 3 != 0 || !Arrays.stream(points).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("each point needs three finite coordinates");
        }
        if (faces.length % corners != 0 || Arrays.stream(faces).anyMatch(i -> i < 0 || i >= points.length / 3)) {
            throw new IllegalArgumentException(
                    "expected groups of " + corners + " indices from 0 to " + (points.length / 3 - 1));
        }
        this.points = points.clone();
        this.faces = faces.clone();
        this.corners = corners;
        boolean level = Arrays.stream(faces).allMatch(i -> points[3 * i + 2] == points[3 * faces[0] + 2]);
        this.view = level ? View.TOP : View.OBLIQUE;
    }

    /** A smooth surface, from three coordinates for each point and three indices for each triangle. */
    public static Scene surface(double[] points, int[] triangles) {
        return new Scene(points, triangles, 3);
    }

    /** A creased sheet, from three coordinates for each vertex and four indices for each panel, in order round it. */
    public static Scene folded(double[] vertices, int[] panels) {
        return new Scene(vertices, panels, 4);
    }

    /**
     * Colours it, and adds the colour bar. Without this it looks like paper.
     *
     * @param colouring a value for each point of a surface, which gets contour bands, or for each panel
     */
    public Scene coloured(Colouring colouring) {
        colouring.checkCount(corners == 3 ? points.length / 3 : faces.length / 4, corners == 3 ? "points" : "panels");
        this.colouring = colouring;
        return this;
    }

    /** Sets the camera. By default a level scene is seen from the top, and any other obliquely. */
    public Scene seenFrom(View view) {
        this.view = view;
        return this;
    }

    /** Sets the size in pixels, without the colour bar. The default is 340 by 300. */
    public Scene size(int width, int height) {
        if (width < 60 || height < 60) {
            throw new IllegalArgumentException("a picture needs 60 by 60 pixels, not " + width + " by " + height);
        }
        this.width = width;
        this.height = height;
        return this;
    }

    /** Limits the magnification, so that pictures can share a scale. By default the scene fills its picture. */
    public Scene scale(double pixelsPerUnit) {
        if (!(pixelsPerUnit > 0)) {
            throw new IllegalArgumentException("a scale must be positive, not " + pixelsPerUnit);
        }
        scale = pixelsPerUnit;
        return this;
    }

    public Figure figure() {
        Painter painter = new Painter(view.project(points, width, height, scale), colouring);
        Svg svg = corners == 3 ? painter.surface(faces) : painter.panels(faces);
        double bar = colouring == null ? 0 : 6 + colouring.drawBar(svg, width + 6, 0.12 * height, 0.76 * height);
        return new Figure(width + bar, height, svg);
    }
}
