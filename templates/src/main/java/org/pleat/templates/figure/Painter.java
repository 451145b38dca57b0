package org.pleat.templates.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws faces as SVG by the painter's algorithm: from back to front, each over those behind it. */
final class Painter {
    /** A face is stroked this wide in its own colour, which closes the seams that antialiasing leaves. */
    private static final double SEAM = 0.6;

    /** The rank of lines, which follow the faces at their depth. */
    private static final int LINES = Integer.MAX_VALUE;

    /** What is drawn at one depth in one colour, so a level map has a layer for each band. A higher rank comes later. */
    private record Layer(long depth, int rank, int colour) {}

    /** For each point: pixels right, down and nearer. */
    private final double[][] seen;

    private final @Nullable Colouring colouring;

    /** The corners of each polygon or line, by layer from back to front. */
    private final Map<Layer, List<List<double[]>>> layers = new TreeMap<>(
            Comparator.comparingLong(Layer::depth).thenComparingInt(Layer::rank).thenComparingInt(Layer::colour));

    Painter(double[][] seen, @Nullable Colouring colouring) {
        this.seen = seen;
        this.colouring = colouring;
    }

    /** Draws quadrilaterals, each in one colour and with creases round it. */
    Svg panels(int[] panels) {
        for (int panel = 0; panel < panels.length / 4; panel++) {
            int[] face = face(panels, 4, panel);
            double light = light(normal(face));
            int colour = colouring == null
                    ? Look.paper(light)
                    : Look.lit(colouring.colour(colouring.value(panel)), Look.PANEL_CONTRAST, light);
            add(depth(face), 0, colour, corners(face));
        }
        Svg svg = new Svg()
                .tag("g")
                .stroke(Svg.INK, Look.creaseWidth(panels.length / 4))
                .open();
        layers.forEach((layer, polygons) -> {
            for (List<double[]> corners : polygons) {
                Outline panel = new Outline().through(corners).close();
                svg.path(panel).with("fill", Palette.hex(layer.colour())).end();
            }
        });
        return svg.close("g");
    }

    /** Draws triangles, lit by the mean normals at their corners, and the border of their mesh. */
    Svg surface(int[] triangles) {
        List<int[]> faces = IntStream.range(0, triangles.length / 3)
                .mapToObj(t -> face(triangles, 3, t))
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
            addTriangle(face, (light(normals[face[0]]) + light(normals[face[1]]) + light(normals[face[2]])) / 3);
        }
        // A line follows all the triangles that touch its ends, whose strokes would otherwise cut into it.
        for (List<Integer> edge : border) {
            long depth = Math.max(nearest[edge.get(0)], nearest[edge.get(1)]);
            add(depth, LINES, 0, corners(edge.get(0), edge.get(1)));
        }
        return merged();
    }

    /** Fills a triangle with its lowest band, and then with each higher band where the field reaches that. */
    private void addTriangle(int[] face, double light) {
        if (colouring == null) {
            add(depth(face), 0, Look.paper(light), corners(face));
            return;
        }
        double[] values = Arrays.stream(face).mapToDouble(colouring::value).toArray();
        double low = Arrays.stream(values).min().orElseThrow();
        double high = Arrays.stream(values).max().orElseThrow();
        int lowest = colouring.bandOf(low);
        int ground = Double.isNaN(low) ? Look.NO_VALUE : colouring.bandColour(lowest);
        add(depth(face), lowest, Look.lit(ground, Look.SHEET_CONTRAST, light), corners(face));
        for (int band = lowest + 1; band <= colouring.bandOf(high); band++) {
            int colour = Look.lit(colouring.bandColour(band), Look.SHEET_CONTRAST, light);
            add(depth(face), band, colour, above(face, values, colouring.level(band)));
        }
    }

    /** The part of a triangle in which a linear field reaches a level, by Sutherland–Hodgman clipping. */
    private List<double[]> above(int[] face, double[] values, double level) {
        List<double[]> part = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int next = (k + 1) % 3;
            double[] from = seen[face[k]];
            double[] to = seen[face[next]];
            if (values[k] >= level) {
                part.add(from);
            }
            if ((values[k] >= level) != (values[next] >= level)) {
                double share = (level - values[k]) / (values[next] - values[k]);
                share = Double.isFinite(share) ? share : 0.5;
                part.add(new double[] {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])});
            }
        }
        return part;
    }

    private void add(long depth, int rank, int colour, List<double[]> corners) {
        layers.computeIfAbsent(new Layer(depth, rank, colour), unused -> new ArrayList<>())
                .add(corners);
    }

    /** One path for each layer. */
    private Svg merged() {
        Svg svg = new Svg()
                .tag("g")
                .with("stroke-width", SEAM)
                .with("stroke-linecap", "round")
                .open();
        layers.forEach((layer, pieces) -> {
            if (layer.rank() == LINES) {
                Outline lines = new Outline();
                pieces.forEach(lines::through);
                svg.path(lines).stroke(Svg.INK, Look.BORDER_WIDTH).end();
            } else {
                String colour = Palette.hex(layer.colour());
                svg.path(PolygonUnion.outline(pieces))
                        .with("fill", colour)
                        .with("stroke", colour)
                        .end();
            }
        });
        return svg.close("g");
    }

    /** The corners of a face, in the order in which its normal points at the camera. */
    private int[] face(int[] all, int corners, int index) {
        int[] face = Arrays.copyOfRange(all, corners * index, corners * (index + 1));
        if (normal(face)[2] < 0) {
            Arrays.setAll(face, k -> all[corners * (index + 1) - 1 - k]);
        }
        return face;
    }

    private List<double[]> corners(int... points) {
        return Arrays.stream(points).mapToObj(point -> seen[point]).toList();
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

    /** The cosine between the lamp and a normal. */
    private static double light(double[] normal) {
        double length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
        double along = normal[0] * Look.LAMP[0] - normal[1] * Look.LAMP[1] + normal[2] * Look.LAMP[2];
        return length == 0 ? 0 : along / length;
    }
}
