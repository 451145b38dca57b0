package org.pleat.runtime.internal.sparse;

import java.util.function.ObjIntConsumer;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.dense.DenseKernels;
import org.pleat.runtime.internal.sparse.dense.DenseStore;

/**
 * The threads that work on one front: one alone, or all. Work is cut into the same tiles either way, which is why
 * results do not depend on the number of threads.
 */
final class Crew {
    private static final int TILE = 256;
    private static final int VECTOR_WIDTH = 8;

    /** What one thread owns. */
    static final class Member {
        final DenseKernels kernels;

        /** The address of scratch space in the store, as long as the largest front. */
        final long vector;

        private double[] buffer = new double[0];

        Member(DenseKernels kernels, long vector) {
            this.kernels = kernels;
            this.vector = vector;
        }

        /** Scratch space on the heap, of at least this length. */
        double[] buffer(int length) {
            if (buffer.length < length) {
                buffer = new double[2 * length];
            }
            return buffer;
        }
    }

    /** Work on the rows or columns {@code from .. to - 1}. */
    @FunctionalInterface
    interface Tile {
        void run(int from, int to, Member member);
    }

    private final Workers workers;
    private final Member[] members;

    Crew(Workers workers, DenseStore store, StoragePlan plan) {
        this.workers = workers;
        members = new Member[workers.count()];
        for (int worker = 0; worker < members.length; worker++) {
            members[worker] = new Member(store.newKernels(), plan.vector(worker));
        }
    }

    private Crew(Workers workers, Member member) {
        this.workers = workers;
        members = new Member[] {member};
    }

    /** The member for work that is not shared out. */
    Member leader() {
        return members[0];
    }

    /** Runs independent tasks, each with a crew of one. */
    void forEachAlone(int tasks, ObjIntConsumer<Crew> task) {
        workers.forEach(tasks, (index, worker) -> task.accept(new Crew(workers, members[worker]), index));
    }

    /** Covers {@code 0 .. length - 1} with tiles of nearly equal size. */
    void forEachTile(int length, Tile tile) {
        int tiles = length <= TILE ? Math.min(length, 1) : 2 * ((length - 1) / (2 * TILE) + 1);
        if (members.length == 1 || tiles == 1) {
            for (int i = 0; i < tiles; i++) {
                tile.run(edge(i, tiles, length), edge(i + 1, tiles, length), leader());
            }
        } else {
            workers.forEach(
                    tiles,
                    (i, worker) -> tile.run(edge(i, tiles, length), edge(i + 1, tiles, length), members[worker]));
        }
    }

    private static int edge(int tile, int tiles, int length) {
        return tile == tiles ? length : (int) ((long) length * tile / tiles) & -VECTOR_WIDTH;
    }
}
