package org.pleat.templates.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws faces as SVG by the painter's algorithm: from back to front, each over those behind it. */
final class Painter {
    /** A face is stroked this wide in its own colour, which closes the seams that antialiasing leaves. */
    private static final double SEAM = 0.6;

    private record Paint(String fill, String stroke, double width) {}

    /** A polygon or a line. Among pieces at one depth, those of a higher rank are drawn later. */
    private record Piece(long depth, int rank, Paint paint, Outline outline) {}

    /** For each point: pixels right, down and nearer. */
    private final double[][] seen;

    private final @Nullable Colouring colouring;
    private final List<Piece> pieces = new ArrayList<>();

    Painter(double[][] seen, @Nullable Colouring colouring) {
        this.seen = seen;
        this.colouring = colouring;
    }

    /** Draws quadrilaterals, each in one colour and with creases round it. */
    Svg panels(int[] panels) {
        double crease = Look.creaseWidth(panels.length / 4);
        for (int panel = 0; panel < panels.length / 4; panel++) {
            int[] face = Arrays.copyOfRange(panels, 4 * panel, 4 * panel + 4);
            double[] normal = normal(face);
            double light = light(normal, normal);
            int colour = colouring == null
                    ? Look.paper(light)
                    : Look.lit(colouring.colour(colouring.value(panel)), Look.PANEL_CONTRAST, light);
            pieces.add(new Piece(
                    depth(face),
                    0,
                    new Paint(Palette.hex(colour), Svg.INK, crease),
                    outline(face).close()));
        }
        return svg();
    }

    /** Draws triangles, lit by the mean normals at their corners, and the border of their mesh. */
    Svg surface(int[] triangles) {
        List<int[]> faces = IntStream.range(0, triangles.length / 3)
                .mapToObj(t -> Arrays.copyOfRange(triangles, 3 * t, 3 * t + 3))
                .toList();
        double[][] normals = new double[seen.length][3];
        long[] nearest = new long[seen.length];
        Arrays.fill(nearest, Long.MIN_VALUE);
        Set<List<Integer>> border = new HashSet<>();
        for (int[] face : faces) {
            double[] normal = normal(face);
            for (int k = 0; k < 3; k++) {
                double[] sum = normals[face[k]];
                Arrays.setAll(sum, axis -> sum[axis] + normal[axis]);
                nearest[face[k]] = Math.max(nearest[face[k]], depth(face));
                List<Integer> edge =
                        List.of(Math.min(face[k], face[(k + 1) % 3]), Math.max(face[k], face[(k + 1) % 3]));
                if (!border.remove(edge)) {
                    border.add(edge);
                }
            }
        }
        for (int[] face : faces) {
            double[] normal = normal(face);
            addTriangle(
                    face,
                    Arrays.stream(face)
                                    .mapToDouble(point -> light(normals[point], normal))
                                    .sum()
                            / 3);
        }
        // A line follows all the triangles that touch its ends, whose strokes would otherwise cut into it.
        for (List<Integer> edge : border) {
            pieces.add(new Piece(
                    Math.max(nearest[edge.get(0)], nearest[edge.get(1)]),
                    Integer.MAX_VALUE,
                    new Paint("none", Svg.INK, Look.BORDER_WIDTH),
                    outline(edge.get(0), edge.get(1))));
        }
        return svg();
    }

    /** Fills a triangle with its lowest band, and then with each higher band where the field reaches that. */
    private void addTriangle(int[] face, double light) {
        if (colouring == null) {
            fill(face, 0, Look.paper(light), outline(face));
            return;
        }
        double[] values = Arrays.stream(face).mapToDouble(colouring::value).toArray();
        double low = Arrays.stream(values).min().orElseThrow();
        double high = Arrays.stream(values).max().orElseThrow();
        int lowest = colouring.bandOf(low);
        int ground = Double.isNaN(low) ? Look.NO_VALUE : colouring.bandColour(lowest);
        fill(face, lowest, Look.lit(ground, Look.SHEET_CONTRAST, light), outline(face));
        for (int band = lowest + 1; band <= colouring.bandOf(high); band++) {
            int colour = Look.lit(colouring.bandColour(band), Look.SHEET_CONTRAST, light);
            fill(face, band, colour, above(face, values, colouring.level(band)));
        }
    }

    /** The part of a triangle in which a linear field reaches a level, by Sutherland–Hodgman clipping. */
    private Outline above(int[] face, double[] values, double level) {
        Outline part = new Outline();
        for (int k = 0; k < 3; k++) {
            int next = (k + 1) % 3;
            double[] from = seen[face[k]];
            double[] to = seen[face[next]];
            if (values[k] >= level) {
                part.to(from[0], from[1], part.isEmpty());
            }
            if ((values[k] >= level) != (values[next] >= level)) {
                double share = (level - values[k]) / (values[next] - values[k]);
                share = Double.isFinite(share) ? share : 0.5;
                part.to(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]), part.isEmpty());
            }
        }
        return part;
    }

    private void fill(int[] face, int band, int colour, Outline outline) {
        String hex = Palette.hex(colour);
        pieces.add(new Piece(depth(face), band, new Paint(hex, hex, SEAM), outline.close()));
    }

    /** Successive pieces with one depth and paint share a path, so a level map has one path for each band. */
    private Svg svg() {
        pieces.sort(Comparator.comparingLong(Piece::depth).thenComparingInt(Piece::rank));
        Svg svg = new Svg().tag("g").with("stroke-linecap", "round").open();
        Outline path = new Outline();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            Paint paint = piece.paint();
            path.add(piece.outline());
            if (i + 1 == pieces.size()
                    || pieces.get(i + 1).depth() != piece.depth()
                    || !pieces.get(i + 1).paint().equals(paint)) {
                svg.path(path)
                        .with("fill", paint.fill())
                        .stroke(paint.stroke(), paint.width())
                        .end();
                path = new Outline();
            }
        }
        return svg.close("g");
    }

    private Outline outline(int... points) {
        Outline outline = new Outline();
        for (int point : points) {
            outline.to(seen[point][0], seen[point][1], outline.isEmpty());
        }
        return outline;
    }

    /** The mean nearness in thousandths of a pixel. Rounding makes it equal for all faces of a level map. */
    private long depth(int[] face) {
        return Math.round(
                1000 * Arrays.stream(face).mapToDouble(point -> seen[point][2]).sum() / face.length);
    }

    /** The cross product of a quadrilateral's diagonals, or of two sides of a triangle. */
    private double[] normal(int[] face) {
        double[] u = new double[3];
        double[] v = new double[3];
        Arrays.setAll(u, axis -> seen[face[2]][axis] - seen[face[0]][axis]);
        Arrays.setAll(v, axis -> seen[face[face.length - 1]][axis] - seen[face[1]][axis]);
        return new double[] {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
    }

    /** The cosine between the lamp and a normal, on the side of a face that the camera sees. */
    private static double light(double[] normal, double[] ofFace) {
        double length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
        double along = normal[0] * Look.LAMP[0] - normal[1] * Look.LAMP[1] + normal[2] * Look.LAMP[2];
        return length == 0 ? 0 : Math.copySign(1, ofFace[2]) * along / length;
    }
}
