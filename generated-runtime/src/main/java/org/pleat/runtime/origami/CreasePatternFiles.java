package org.pleat.runtime.origami;

import java.math.BigDecimal;
import java.util.List;
import org.pleat.runtime.mesh.Point;

/** The text of a crease pattern's files, at a width in millimetres. */
public final class CreasePatternFiles {
    private CreasePatternFiles() {}

    /** SVG as Origami Simulator reads it: mountains red, valleys blue and the border black, with the fold angle over 180° as the opacity. */
    public static String svg(CreasePattern pattern, double width) {
        StringBuilder text = open(pattern, width);
        for (CreasePattern.Crease crease : pattern.creases()) {
            line(
                    text,
                    pattern,
                    width,
                    crease,
                    0,
                    1,
                    crease.border() ? "#000000" : crease.foldAngle() < 0 ? "#ff0000" : "#0000ff",
                    crease.border() ? 1 : Math.abs(crease.foldAngle()) / Math.PI);
        }
        return text.append("</svg>\n").toString();
    }

    /**
     * SVG for a laser cutter, in the same colours, in which every line is a cut. The border comes last.
     *
     * @throws IllegalArgumentException if a crease is too short for its perforation
     */
    public static String perforated(CreasePattern pattern, double width, Perforation perforation) {
        StringBuilder text = open(pattern, width);
        for (CreasePattern.Crease crease : pattern.creases()) {
            double length = width
                    * pattern.vertices()
                            .get(crease.from())
                            .distanceTo(pattern.vertices().get(crease.to()));
            for (double[] cut : crease.border() ? List.<double[]>of() : perforation.cuts(length, crease.site())) {
                line(
                        text,
                        pattern,
                        width,
                        crease,
                        cut[0] / length,
                        cut[1] / length,
                        crease.foldAngle() < 0 ? "#ff0000" : "#0000ff",
                        1);
            }
        }
        pattern.creases().stream()
                .filter(CreasePattern.Crease::border)
                .forEach(border -> line(text, pattern, width, border, 0, 1, "#000000", 1));
        return text.append("</svg>\n").toString();
    }

    /** Version 1.1 of the FOLD format: one crease pattern, with the fold angles at rest. */
    public static String fold(CreasePattern pattern, double width) {
        return PatternFiles.fold(
                List.of(
                        "\"frame_classes\": [\"creasePattern\"]",
                        "\"frame_attributes\": [\"2D\", \"manifold\", \"orientable\"]",
                        "\"frame_unit\": \"mm\""),
                pattern.vertices().stream()
                        .map(vertex -> width * vertex.x() + ", " + width * vertex.y())
                        .toList(),
                pattern.panels(),
                pattern.creases().stream()
                        .map(crease ->
                                new FoldedPattern.Edge(crease.from(), crease.to(), crease.border(), crease.foldAngle()))
                        .toList());
    }

    private static StringBuilder open(CreasePattern pattern, double width) {
        String across = number(width);
        String up = number(width * pattern.height());
        return new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                        + across + "mm\" height=\"" + up + "mm\" viewBox=\"0 0 " + across + " " + up + "\">\n");
    }

    /** The part of a crease between two shares of its length. SVG's second axis points down. */
    private static void line(
            StringBuilder text,
            CreasePattern pattern,
            double width,
            CreasePattern.Crease crease,
            double from,
            double to,
            String colour,
            double opacity) {
        Point a = pattern.vertices().get(crease.from());
        Point b = pattern.vertices().get(crease.to());
        text.append("<line");
        for (int end = 1; end <= 2; end++) {
            double share = end == 1 ? from : to;
            text.append(" x")
                    .append(end)
                    .append("=\"")
                    .append(number(width * ((1 - share) * a.x() + share * b.x())))
                    .append("\" y")
                    .append(end)
                    .append("=\"")
                    .append(number(width * (pattern.height() - (1 - share) * a.y() - share * b.y())))
                    .append('"');
        }
        text.append(" stroke=\"")
                .append(colour)
                .append("\" stroke-width=\"0.3\" opacity=\"")
                .append(number(opacity))
                .append("\"/>\n");
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(1e6 * value), 6)
                .stripTrailingZeros()
                .toPlainString();
    }
}
