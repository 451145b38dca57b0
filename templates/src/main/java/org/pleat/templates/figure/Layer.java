package org.pleat.templates.figure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Triangles that do not hide each other. All that has one colour in them can be one path, however fine the mesh. */
final class Layer {
    /** Samples per pixel, each way, in the search for overlaps. */
    private static final int SAMPLES = 2;

    /** A directed edge. As a point of a contour it is where the level crosses that edge, or a node if its ends agree. */
    record Edge(int from, int to) {
        static Edge node(int node) {
            return new Edge(node, node);
        }

        Edge undirected() {
            return from <= to ? this : new Edge(to, from);
        }
    }

    private final Projection picture;
    private final List<int[]> triangles = new ArrayList<>();

    /** How often each edge bounds the layer. Twice, where the surface folds over too thinly for the samples to see. */
    private final Map<Edge, Integer> rim = new LinkedHashMap<>();

    private Layer(Projection picture) {
        this.picture = picture;
    }

    /** Sorts the triangles into layers, the hindmost first. */
    static List<Layer> of(Projection picture, int[] triangles) {
        List<Layer> layers = new ArrayList<>();
        int[] covers = new int[SAMPLES * picture.width * SAMPLES * picture.height];
        for (int triangle : picture.backToFront(triangles, 3)) {
            int a = triangles[3 * triangle];
            int b = triangles[3 * triangle + 1];
            int c = triangles[3 * triangle + 2];
            int[] corners =
                    side(picture, a, b, picture.x[c], picture.y[c]) > 0 ? new int[] {a, b, c} : new int[] {a, c, b};
            int depth = cover(picture, corners, covers);
            if (depth == layers.size()) {
                layers.add(new Layer(picture));
            }
            layers.get(depth).add(corners);
        }
        return layers;
    }

    /** Lays a triangle over those before it, and returns how many layers lie beneath. */
    private static int cover(Projection picture, int[] corners, int[] covers) {
        Extent xs = Extent.EMPTY.including(pick(picture.x, corners), false);
        Extent ys = Extent.EMPTY.including(pick(picture.y, corners), false);
        List<Integer> inside = new ArrayList<>();
        int depth = 0;
        int nearby = 0;
        for (int row = (int) (SAMPLES * ys.low()); row <= SAMPLES * ys.high(); row++) {
            for (int column = (int) (SAMPLES * xs.low()); column <= SAMPLES * xs.high(); column++) {
                int sample = row * SAMPLES * picture.width + column;
                boolean within = true;
                for (int k = 0; k < 3 && within; k++) {
                    double x = (column + 0.47) / SAMPLES;
                    within = side(picture, corners[k], corners[(k + 1) % 3], x, (row + 0.53) / SAMPLES) > 1e-9;
                }
                nearby = Math.max(nearby, covers[sample] - 1);
                if (within) {
                    inside.add(sample);
                    depth = Math.max(depth, covers[sample]);
                }
            }
        }
        for (int sample : inside) {
            covers[sample] = depth + 1;
        }
        return inside.isEmpty() ? nearby : depth;
    }

    private static double[] pick(double[] values, int[] corners) {
        return new double[] {values[corners[0]], values[corners[1]], values[corners[2]]};
    }

    private static double side(Projection picture, int a, int b, double x, double y) {
        return (picture.x[b] - picture.x[a]) * (y - picture.y[a]) - (picture.y[b] - picture.y[a]) * (x - picture.x[a]);
    }

    private void add(int[] corners) {
        triangles.add(corners);
        for (int k = 0; k < 3; k++) {
            Edge opposite = new Edge(corners[(k + 1) % 3], corners[k]);
            if (rim.containsKey(opposite)) {
                rim.computeIfPresent(opposite, (edge, count) -> count == 1 ? null : count - 1);
            } else {
                rim.merge(new Edge(opposite.to, opposite.from), 1, Integer::sum);
            }
        }
    }

    private List<Edge> rimEdges() {
        List<Edge> edges = new ArrayList<>();
        rim.forEach((edge, count) -> edges.addAll(Collections.nCopies(count, edge)));
        return edges;
    }

    /** Those of the undirected edges that lie on the layer's rim. */
    Outline along(Set<Edge> edges) {
        Map<Edge, Deque<Edge>> next = new LinkedHashMap<>();
        for (Edge edge : rimEdges()) {
            if (edges.contains(edge.undirected())) {
                link(next, Edge.node(edge.from), Edge.node(edge.to));
            }
        }
        return trace(next, new double[0], 0);
    }

    /** The outline of the part in which the nodal values, taken as linear on each triangle, reach a level. */
    Outline above(double[] values, double level) {
        Map<Edge, Deque<Edge>> next = new LinkedHashMap<>();
        for (Edge edge : rimEdges()) {
            boolean from = values[edge.from] >= level;
            boolean to = values[edge.to] >= level;
            if (from || to) {
                link(
                        next,
                        from ? Edge.node(edge.from) : edge.undirected(),
                        to ? Edge.node(edge.to) : edge.undirected());
            }
        }
        for (int[] corners : triangles) {
            Edge leaves = null;
            Edge enters = null;
            for (int k = 0; k < 3; k++) {
                boolean from = values[corners[k]] >= level;
                if (from != (values[corners[(k + 1) % 3]] >= level)) {
                    Edge crossing = new Edge(corners[k], corners[(k + 1) % 3]).undirected();
                    leaves = from ? crossing : leaves;
                    enters = from ? enters : crossing;
                }
            }
            if (leaves != null) {
                link(next, leaves, requireNonNull(enters));
            }
        }
        return trace(next, values, level);
    }

    /** Joins the pieces into lines, each of which runs on until no piece is left at its end. */
    private Outline trace(Map<Edge, Deque<Edge>> next, double[] values, double level) {
        Outline outline = new Outline();
        Polyline line = new Polyline();
        next.forEach((start, onward) -> {
            while (!onward.isEmpty()) {
                for (Edge at = start;
                        at != null;
                        at = next.containsKey(at) ? next.get(at).poll() : null) {
                    double share = at.from == at.to ? 0 : (level - values[at.from]) / (values[at.to] - values[at.from]);
                    share = Double.isFinite(share) ? share : 0.5;
                    line.add(between(picture.x, at, share), between(picture.y, at, share));
                }
                line.drainInto(outline);
            }
        });
        return outline;
    }

    private static void link(Map<Edge, Deque<Edge>> next, Edge from, Edge to) {
        next.computeIfAbsent(from, key -> new ArrayDeque<>()).add(to);
    }

    private static double between(double[] values, Edge edge, double share) {
        return values[edge.from] + share * (values[edge.to] - values[edge.from]);
    }
}
