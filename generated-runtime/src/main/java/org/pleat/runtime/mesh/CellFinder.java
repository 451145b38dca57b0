package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A grid of boxes over a mesh, each of which lists the cells that may reach into it. */
final class CellFinder {
    private static final int CELLS_IN_A_BOX = 16;
    private static final double MARGIN = 1e-6;

    /** In lengths of an edge: what coordinates of six digits may be off by. */
    private static final double TYPED = 1e-3;

    private final Mesh mesh;
    private final BoundingBox bounds;
    private final int boxes;
    private final int[] lastEntry;

    /** A cell, and then the entry before it in the same box or -1. */
    private int[] entries;

    CellFinder(Mesh mesh) {
        this.mesh = mesh;
        bounds = BoundingBox.of(mesh);
        boxes = (int) Math.pow((double) mesh.cellCount() / CELLS_IN_A_BOX, 1.0 / mesh.dimension()) + 1;
        lastEntry = new int[boxes * boxes * (mesh.dimension() == 2 ? 1 : boxes)];
        Arrays.fill(lastEntry, -1);
        entries = new int[4 * mesh.cellCount()];
        int used = 0;
        int[] corners = new int[mesh.referenceCell().vertices()];
        for (int cell = mesh.cellCount() - 1; cell >= 0; cell--) {
            for (int k = 0; k < corners.length; k++) {
                corners[k] = mesh.cellVertex(cell, k);
            }
            BoundingBox own = BoundingBox.of(mesh, corners);
            int[] first = box(own.low(), -MARGIN);
            int[] last = box(own.high(), MARGIN);
            for (int k = first[2]; k <= last[2]; k++) {
                for (int j = first[1]; j <= last[1]; j++) {
                    for (int i = first[0]; i <= last[0]; i++) {
                        entries = used < entries.length ? entries : Arrays.copyOf(entries, 2 * used);
                        entries[used] = cell;
                        entries[used + 1] = lastEntry[number(i, j, k)];
                        lastEntry[number(i, j, k)] = used;
                        used += 2;
                    }
                }
            }
        }
    }

    /** The cells near a point, ascending. */
    IntStream candidates(Point point) {
        int first = lastEntry[number(box(point, 0))];
        return IntStream.iterate(first, entry -> entry >= 0, entry -> entries[entry + 1])
                .map(entry -> entries[entry]);
    }

    /** The point itself if the mesh contains it, or else the boundary vertex that it all but meets. */
    Point inside(Point point) {
        if (mesh.cellsAt(point).length > 0) {
            return Point.of(point.dimension(), axis -> point.coordinate(axis) + 0.0);
        }
        for (int edge : mesh.boundary().edges().toArray()) {
            for (int end = 0; end < mesh.dimension(); end++) {
                Point vertex = mesh.vertex(mesh.edgeVertex(edge, end));
                if (vertex.distanceTo(point) < 2 * TYPED * vertex.distanceTo(mesh.midpoint(edge))) {
                    return vertex;
                }
            }
        }
        throw new IllegalArgumentException("the point " + point + " is outside the mesh");
    }

    private int number(int... box) {
        return (box[2] * boxes + box[1]) * boxes + box[0];
    }

    private int[] box(Point point, double margin) {
        int[] box = new int[3];
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double share = (point.coordinate(axis) - bounds.low().coordinate(axis)) / bounds.side(axis) + margin;
            box[axis] = Math.max(0, Math.min(boxes - 1, (int) (share * boxes)));
        }
        return box;
    }
}
