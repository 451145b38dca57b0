package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A grid of boxes over a mesh, each of which lists the cells that may reach into it. */
final class CellFinder {
    private static final int CELLS_IN_A_BOX = 16;
    private static final double MARGIN = 1e-6;

    private final Bounds bounds;
    private final int boxes;
    private final int[] lastEntry;

    /** A cell, and then the entry before it in the same box or -1. */
    private int[] entries;

    CellFinder(Mesh mesh) {
        bounds = Bounds.of(mesh);
        boxes = (int) Math.sqrt((double) mesh.cellCount() / CELLS_IN_A_BOX) + 1;
        lastEntry = new int[boxes * boxes];
        Arrays.fill(lastEntry, -1);
        entries = new int[4 * mesh.cellCount()];
        int used = 0;
        for (int cell = mesh.cellCount() - 1; cell >= 0; cell--) {
            int a = mesh.cellVertex(cell, 0);
            int b = mesh.cellVertex(cell, 1);
            int c = mesh.cellVertex(cell, 2);
            int lastColumn = column(Math.max(mesh.x(a), Math.max(mesh.x(b), mesh.x(c))), MARGIN);
            int lastRow = row(Math.max(mesh.y(a), Math.max(mesh.y(b), mesh.y(c))), MARGIN);
            for (int j = row(Math.min(mesh.y(a), Math.min(mesh.y(b), mesh.y(c))), -MARGIN); j <= lastRow; j++) {
                for (int i = column(Math.min(mesh.x(a), Math.min(mesh.x(b), mesh.x(c))), -MARGIN);
                        i <= lastColumn;
                        i++) {
                    entries = used < entries.length ? entries : Arrays.copyOf(entries, 2 * used);
                    entries[used] = cell;
                    entries[used + 1] = lastEntry[j * boxes + i];
                    lastEntry[j * boxes + i] = used;
                    used += 2;
                }
            }
        }
    }

    /** The cells near a point, ascending. */
    IntStream candidates(Point point) {
        int first = lastEntry[row(point.y(), 0) * boxes + column(point.x(), 0)];
        return IntStream.iterate(first, entry -> entry >= 0, entry -> entries[entry + 1])
                .map(entry -> entries[entry]);
    }

    private int column(double x, double margin) {
        return box((x - bounds.left()) / bounds.width() + margin);
    }

    private int row(double y, double margin) {
        return box((y - bounds.bottom()) / bounds.height() + margin);
    }

    private int box(double share) {
        return Math.max(0, Math.min(boxes - 1, (int) (share * boxes)));
    }
}
