package org.pleat.sparse;

import org.pleat.sparse.dense.DenseKernels;
import org.pleat.sparse.dense.Panel;

/** Eliminates a front of a symmetric matrix as L D Lᵀ. Of its update matrix, only the lower triangle and a margin above it are computed. */
record SymmetricFront(Front front, FrontPanels panels, FrontAssembler assembler, ThreadTeam team, Pivots pivots) {
    /** Extend-add reads so many columns at a time, from the first one's diagonal down. */
    static final int MARGIN = 16;

    /** Threads share the update in strips of so many columns. */
    private static final int STRIP = 256;

    private static final int MIRRORED = 48;

    void eliminate(int[] unknownAt) {
        assembler.assemblePivots(front, panels, team);
        Panel block = panels.pivotBlock();
        mirror(block, team.leader().kernels());
        new PivotBlockLu(front, panels, team, pivots, unknownAt).factor();
        team.forEachTile(front.border, (from, to, member) -> {
            member.kernels().solveUpperFromRight(block, panels.lower().rowRange(from, to));
            scale(from, to, member.kernels());
        });
        team.forEachStrip(front.border, STRIP, (from, to, member) -> {
            int top = Math.max(0, from - MARGIN);
            Panel update = panels.update().part(top, from, front.border - top, to - from);
            member.kernels()
                    .negateLowerProduct(
                            panels.lower().rowRange(top, front.border),
                            panels.upperTransposed().rowRange(from, to),
                            update,
                            top + MARGIN - from);
            assembler.addChildren(front, update, front.pivots + top, front.pivots + from, member.kernels());
        });
    }

    /** Some rows of L D. */
    private void scale(int from, int to, DenseKernels kernels) {
        double[] column = new double[to - from];
        Panel lower = panels.lower();
        Panel target = panels.upperTransposed();
        for (int j = 0; j < front.pivots; j++) {
            double pivot = pivots.values[front.firstPivot + j];
            kernels.read(lower.addressOf(from, j), column, 0, column.length);
            for (int i = 0; i < column.length; i++) {
                column[i] *= pivot;
            }
            kernels.write(target.addressOf(from, j), column, 0, column.length);
        }
    }

    /** Copies the lower triangle to the upper one. */
    private static void mirror(Panel block, DenseKernels kernels) {
        int size = block.rows();
        double[] strip = new double[Math.min(size, MIRRORED) * size];
        double[] row = new double[MIRRORED];
        for (int from = 0; from < size; from += MIRRORED) {
            int width = Math.min(MIRRORED, size - from);
            for (int j = 0; j < width; j++) {
                kernels.read(block.addressOf(from, from + j), strip, j * size, size - from);
            }
            for (int i = 1; i < size - from; i++) {
                for (int j = 0; j < Math.min(width, i); j++) {
                    row[j] = strip[j * size + i];
                }
                kernels.write(block.addressOf(from, from + i), row, 0, Math.min(width, i));
            }
        }
    }
}
