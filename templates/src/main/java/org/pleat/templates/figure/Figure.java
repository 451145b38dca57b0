package org.pleat.templates.figure;

import java.util.List;

/** A finished drawing. */
public final class Figure {
    private static final double HEADING = 24;
    private static final double GAP = 12;

    private final double width;
    private final double height;
    private final String body;
    private final String title;

    Figure(double width, double height, Svg body) {
        this(Math.ceil(width), Math.ceil(height), body.toString(), "");
    }

    private Figure(double width, double height, String body, String title) {
        this.width = width;
        this.height = height;
        this.body = body;
        this.title = title;
    }

    /** The same with a heading. In {@link #panels} it follows the panel's letter. */
    public Figure titled(String title) {
        return new Figure(width, height, body, title);
    }

    /** Sets figures in rows of so many columns, as panels (a), (b) and so on. */
    public static Figure panels(int columns, Figure... figures) {
        return panels(columns, List.of(figures));
    }

    /** Sets figures in rows of so many columns, as panels (a), (b) and so on. */
    public static Figure panels(int columns, List<Figure> figures) {
        if (columns < 1 || figures.isEmpty() || figures.size() > 26) {
            throw new IllegalArgumentException(
                    "panels take 1 to 26 figures in at least one column, not " + figures.size() + " in " + columns);
        }
        double[] widths = new double[columns];
        for (int i = 0; i < figures.size(); i++) {
            widths[i % columns] = Math.max(widths[i % columns], figures.get(i).width);
        }
        Svg svg = new Svg();
        double right = 0;
        double bottom = -GAP;
        for (int first = 0; first < figures.size(); first += columns) {
            double left = 0;
            double top = bottom + GAP;
            for (int i = first; i < Math.min(first + columns, figures.size()); i++) {
                Figure figure = figures.get(i);
                figure.place(svg, "(" + (char) ('a' + i) + ")", left, top);
                right = Math.max(right, left + figure.width);
                bottom = Math.max(bottom, top + HEADING + figure.height);
                left += widths[i - first] + GAP;
            }
        }
        return new Figure(right, bottom, svg);
    }

    /** A whole SVG document on a white ground, which can also stand inside an HTML page. */
    public String svg() {
        double total = height + (title.isEmpty() ? 0 : HEADING);
        Svg svg = new Svg().tag("svg").with("xmlns", "http://www.w3.org/2000/svg");
        svg.with("width", width).with("height", total).with("viewBox", "0 0 " + (long) width + " " + (long) total);
        svg.with("font-family", "Helvetica, Arial, sans-serif").with("font-size", Svg.FONT_SIZE);
        svg.with("fill", Svg.INK).with("stroke-linejoin", "round").open();
        svg.rect(0, 0, width, total, "#fff").end();
        if (title.isEmpty()) {
            svg.raw(body);
        } else {
            place(svg, "", 0, 0);
        }
        return svg.close("svg").toString();
    }

    private void place(Svg svg, String letter, double left, double top) {
        svg.raw("<g font-size=\"14\">");
        if (!letter.isEmpty()) {
            svg.raw("<g font-weight=\"bold\">")
                    .label(letter, left + 6, top + 18, "start")
                    .close("g");
        }
        if (!title.isEmpty()) {
            svg.label(title, left + (letter.isEmpty() ? 6 : 31), top + 18, "start");
        }
        svg.close("g").raw("<g transform=\"translate(");
        svg.number(left).raw(" ").number(top + HEADING).raw(")\">\n").raw(body).close("g");
    }
}
