package org.pleat.runtime.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pleat.runtime.mesh.BoundingBox;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * An order of the cells in which neighbours stay close, cut into chunks, and a colouring of the chunks: those of one
 * colour can run at once. It depends on the problem alone, so sums come out the same for any number of threads.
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

    /** The cells along a Hilbert curve, or in space a Morton curve. The numbering of the degrees of freedom follows it. */
    final int[] order;

    /** Each cell's place in that order. */
    final int[] rankOf;

    private final int chunkSize;
    private List<int[]> rounds = List.of();

    CellSchedule(Mesh mesh) {
        order = curveOrder(mesh);
        rankOf = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            rankOf[order[i]] = i;
        }
        chunkSize = Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, order.length / WANTED_CHUNKS / LANES * LANES));
    }

    /** Visits every cell. Cells that run at once have no block of their patches in common. */
    void forEachChunk(ThreadPool pool, ChunkTask task) {
        for (int[] round : rounds) {
            pool.forEach(round.length, (index, worker) -> {
                int first = round[index] * chunkSize;
                task.run(first, Math.min(order.length, first + chunkSize), worker);
            });
        }
    }

    /** Colours the chunks by the blocks that their cells touch, of which each has {@code stride}. Global fields leave one chunk to a colour. */
    void colour(int[] patchBlocks, int stride) {
        List<List<Integer>> chunksByColour = new ArrayList<>();
        List<BitSet> blocksByColour = new ArrayList<>();
        for (int chunk = 0; chunk * chunkSize < order.length; chunk++) {
            BitSet touched = new BitSet();
            for (int i = chunk * chunkSize * stride;
                    i < Math.min(order.length, (chunk + 1) * chunkSize) * stride;
                    i++) {
                touched.set(patchBlocks[i]);
            }
            int colour = 0;
            while (colour < blocksByColour.size() && blocksByColour.get(colour).intersects(touched)) {
                colour++;
            }
            if (colour == blocksByColour.size()) {
                blocksByColour.add(new BitSet());
                chunksByColour.add(new ArrayList<>());
            }
            blocksByColour.get(colour).or(touched);
            chunksByColour.get(colour).add(chunk);
        }
        rounds = chunksByColour.stream()
                .map(chunks -> chunks.stream().mapToInt(i -> i).toArray())
                .toList();
    }

    private static int[] curveOrder(Mesh mesh) {
        BoundingBox bounds = BoundingBox.of(mesh);
        double scale = (GRID - 1) / Math.max(Math.max(bounds.side(0), bounds.side(1)), bounds.side(2));
        long[] keys = new long[mesh.cellCount()];
        for (int cell = 0; cell < keys.length; cell++) {
            Point at = mesh.centroid(cell).plus(-1, bounds.low());
            int[] box = {(int) (at.x() * scale), (int) (at.y() * scale), (int) (at.z() * scale)};
            long rank = mesh.dimension() == 2 ? hilbertRank(box[0], box[1]) : mortonRank(box);
            keys[cell] = rank << Integer.SIZE | cell;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, rank -> (int) keys[rank]);
        return order;
    }

    /** Interleaves the ten leading bits of each. */
    private static long mortonRank(int[] box) {
        long rank = 0;
        for (int half = GRID / 2; half >= GRID >> 10; half /= 2) {
            for (int index : box) {
                rank = 2 * rank + ((index & half) == 0 ? 0 : 1);
            }
        }
        return rank;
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
