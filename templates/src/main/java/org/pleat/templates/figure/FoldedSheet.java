package org.pleat.templates.figure;

import org.jspecify.annotations.Nullable;

/** Builds a picture of shaded quadrilateral panels, with the creases between them. */
public final class FoldedSheet {
    private static final int PAPER = 0xfdf6e7;
    private static final int SHADOW = 0x27344d;

    private final double[] vertices;
    private final int[] panels;
    private View view = View.OBLIQUE;
    private @Nullable Colouring colouring;
    private int width = 340;
    private int height = 300;
    private double scale = Double.POSITIVE_INFINITY;

    /** From three coordinates for each vertex, and four indices for each panel, in order round it. */
    public FoldedSheet(double[] vertices, int[] panels) {
        Projection.check(vertices, panels, 4);
        this.vertices = vertices.clone();
        this.panels = panels.clone();
    }

    /** Colours it by a value for each panel, and adds the colour bar. Without this it looks like paper. */
    public FoldedSheet coloured(Colouring colouring) {
        colouring.values(panels.length / 4, "panels");
        this.colouring = colouring;
        return this;
    }

    /** {@link View#OBLIQUE} unless set. */
    public FoldedSheet seenFrom(View view) {
        this.view = view;
        return this;
    }

    /** In pixels and without the colour bar, 340 by 300 unless set. */
    public FoldedSheet size(int width, int height) {
        Projection.checkSize(width, height);
        this.width = width;
        this.height = height;
        return this;
    }

    /** Draws it no larger than this, so that pictures can share a scale. Unless set, it fills its picture. */
    public FoldedSheet scale(double pixelsPerUnit) {
        scale = Projection.checkedScale(pixelsPerUnit);
        return this;
    }

    public Figure figure() {
        Projection picture = new Projection(vertices, view, width, height, scale);
        // Thinner creases on a fine pattern, which they would otherwise blacken.
        double crease = Math.min(0.7, 0.035 * Math.sqrt(4.0 * width * height / Math.max(4, panels.length)));
        Svg svg = new Svg().tag("g").stroke(Svg.INK, crease).open();
        for (int panel : picture.backToFront(panels, 4)) {
            int at = 4 * panel;
            Outline outline = new Outline();
            for (int k = 0; k < 4; k++) {
                outline.to(picture.x[panels[at + k]], picture.y[panels[at + k]], k == 0);
            }
            double dark =
                    Projection.darkness(picture.normal(panels[at], panels[at + 2], panels[at + 1], panels[at + 3]));
            int colour = colouring == null
                    ? Palette.mix(PAPER, SHADOW, 0.72 * dark)
                    : Palette.mix(
                            colouring.colour(colouring.values(panels.length / 4, "panels")[panel]), 0, 0.45 * dark);
            svg.path(outline.close()).with("fill", Palette.hex(colour)).end();
        }
        return picture.figure(svg.close("g"), colouring);
    }
}
