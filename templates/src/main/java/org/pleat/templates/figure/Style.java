package org.pleat.templates.figure;

/** How a series looks. Colours are numbered from 0, and come from Okabe and Ito's colour-blind-safe set. */
public final class Style {
    /** The colour for exact or reference results. */
    public static final int BLACK = -1;

    /** The colour for guides in the background. */
    public static final int GREY = -2;

    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

    /** A mark at each point. */
    public enum Marker {
        NONE,
        DOT,
        CIRCLE,
        DIAMOND
    }

    private enum Stroke {
        NONE,
        SOLID,
        DASHED,
        DOTTED,
        BAND
    }

    private final int colour;
    private final Stroke stroke;
    private final Marker marker;

    private Style(int colour, Stroke stroke, Marker marker) {
        if (colour < GREY) {
            throw new IllegalArgumentException("a colour is BLACK, GREY or a number from 0, not " + colour);
        }
        this.colour = colour;
        this.stroke = stroke;
        this.marker = marker;
    }

    public static Style solid(int colour) {
        return new Style(colour, Stroke.SOLID, Marker.NONE);
    }

    public static Style dashed(int colour) {
        return new Style(colour, Stroke.DASHED, Marker.NONE);
    }

    public static Style dotted(int colour) {
        return new Style(colour, Stroke.DOTTED, Marker.NONE);
    }

    /** Marks without a line. */
    public static Style markers(int colour, Marker marker) {
        return new Style(colour, Stroke.NONE, marker);
    }

    /** A line that differs from those with other numbers: in colour, and in its dashes once the colours run out. */
    public static Style distinct(int number) {
        return switch (number / COLOURS.length % 3) {
            case 0 -> solid(number);
            case 1 -> dashed(number);
            default -> dotted(number);
        };
    }

    static Style band(int colour) {
        return new Style(colour, Stroke.BAND, Marker.NONE);
    }

    /** The same line with marks. */
    public Style with(Marker marker) {
        return new Style(colour, stroke, marker);
    }

    /** The marks alone. */
    public Style withoutLine() {
        return markers(colour, marker);
    }

    boolean isBand() {
        return stroke == Stroke.BAND;
    }

    boolean hasLine() {
        return stroke != Stroke.NONE;
    }

    void draw(Svg svg, Outline outline) {
        if (isBand()) {
            svg.path(outline).with("fill", ink()).with("fill-opacity", 0.2).end();
        } else if (hasLine()) {
            svg.path(outline).with("fill", "none").stroke(ink(), 1.8).with("stroke-linecap", "round");
            if (stroke != Stroke.SOLID) {
                svg.with("stroke-dasharray", stroke == Stroke.DASHED ? "6 5" : "0.5 4");
            }
            svg.end();
        }
    }

    void mark(Svg svg, double x, double y) {
        if (marker == Marker.NONE) {
            return;
        }
        if (marker == Marker.DIAMOND) {
            svg.path(new Outline()
                    .move(x, y - 4.4)
                    .line(x + 4.4, y)
                    .line(x, y + 4.4)
                    .line(x - 4.4, y)
                    .close());
        } else {
            svg.tag("circle").with("cx", x).with("cy", y).with("r", marker == Marker.DOT ? 2.3 : 3.4);
        }
        svg.with("fill", marker == Marker.DOT ? ink() : "#fff")
                .stroke(ink(), 1.4)
                .end();
    }

    private String ink() {
        return colour == BLACK ? Svg.INK : colour == GREY ? "#a3abb6" : COLOURS[colour % COLOURS.length];
    }
}
