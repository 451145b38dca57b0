package org.pleat.runtime.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * An order of the cells in which neighbours stay close, cut into chunks, and a colouring of the chunks: those of one
 * colour can run at once. It depends on the mesh alone, so sums come out the same for any number of threads.
 */
final class CellSchedule {
    /** Work on the cells of the ranks {@code from .. to - 1}. No two running chunks share a {@code worker}. */
    @FunctionalInterface
    interface ChunkTask {
        void run(int from, int to, int worker);
    }

    /** Chunks are whole batches of the widest vectors. */
    private static final int LANES = 8;

    private static final int GRID = 1 << 15;
    private static final int SMALLEST_CHUNK = 32;
    private static final int LARGEST_CHUNK = 512;
    private static final int WANTED_CHUNKS = 128;

    /** The cells along a Hilbert curve. The numbering of the degrees of freedom follows it. */
    final int[] order;

    /** Each cell's place in that order. */
    final int[] rankOf;

    private final int chunkSize;
    private final List<int[]> rounds;

    CellSchedule(Mesh mesh) {
        order = hilbertOrder(mesh);
        rankOf = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            rankOf[order[i]] = i;
        }
        chunkSize = Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, order.length / WANTED_CHUNKS / LANES * LANES));
        rounds = colour(mesh);
    }

    /** Visits every cell. Cells that run at once have no vertex of their own or of their neighbours in common. */
    void forEachChunk(ThreadPool pool, ChunkTask task) {
        for (int[] round : rounds) {
            pool.forEach(round.length, (index, worker) -> {
                int first = round[index] * chunkSize;
                task.run(first, Math.min(order.length, first + chunkSize), worker);
            });
        }
    }

    private List<int[]> colour(Mesh mesh) {
        List<List<Integer>> chunksByColour = new ArrayList<>();
        List<BitSet> verticesByColour = new ArrayList<>();
        for (int chunk = 0; chunk * chunkSize < order.length; chunk++) {
            BitSet touched = verticesTouched(mesh, chunk);
            int colour = 0;
            while (colour < verticesByColour.size()
                    && verticesByColour.get(colour).intersects(touched)) {
                colour++;
            }
            if (colour == verticesByColour.size()) {
                verticesByColour.add(new BitSet());
                chunksByColour.add(new ArrayList<>());
            }
            verticesByColour.get(colour).or(touched);
            chunksByColour.get(colour).add(chunk);
        }
        return chunksByColour.stream()
                .map(chunks -> chunks.stream().mapToInt(i -> i).toArray())
                .toList();
    }

    private BitSet verticesTouched(Mesh mesh, int chunk) {
        BitSet touched = new BitSet(mesh.vertexCount());
        for (int rank = chunk * chunkSize; rank < Math.min(order.length, (chunk + 1) * chunkSize); rank++) {
            int cell = order[rank];
            for (int facet = 0; facet < mesh.referenceCell().facets(); facet++) {
                touched.set(mesh.cellVertex(cell, facet));
                int neighbour = mesh.neighbour(cell, facet);
                if (neighbour >= 0) {
                    touched.set(mesh.cellVertex(neighbour, mesh.localFacet(neighbour, mesh.cellEdge(cell, facet))));
                }
            }
        }
        return touched;
    }

    private static int[] hilbertOrder(Mesh mesh) {
        Bounds bounds = Bounds.of(mesh);
        double scale = (GRID - 1) / Math.max(bounds.width(), bounds.height());
        long[] keys = new long[mesh.cellCount()];
        for (int cell = 0; cell < keys.length; cell++) {
            Point centre = mesh.centroid(cell);
            long rank = hilbertRank(
                    (int) ((centre.x() - bounds.left()) * scale), (int) ((centre.y() - bounds.bottom()) * scale));
            keys[cell] = rank << Integer.SIZE | cell;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, rank -> (int) keys[rank]);
        return order;
    }

    private static long hilbertRank(int column, int row) {
        long rank = 0;
        int x = column;
        int y = row;
        for (int half = GRID / 2; half > 0; half /= 2) {
            boolean right = (x & half) != 0;
            boolean upper = (y & half) != 0;
            rank = 4 * rank + ((right ? 3 : 0) ^ (upper ? 1 : 0));
            if (!upper) {
                int mirrored = right ? ~x : x;
                x = right ? ~y : y;
                y = mirrored;
            }
        }
        return rank;
    }
}
