package org.pleat.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.pleat.sparse.dense.DenseKernels;
import org.pleat.sparse.dense.DenseStore;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * The threads that work on a front: a leader, and whichever others are idle. Work is cut into the same tiles however
 * many help, which is why results depend neither on the number of threads nor on their timing.
 */
final class ThreadTeam {
    /** Each tile of a product packs the shared operand again, so tiles are wide. */
    private static final int WIDEST_TILE = 512;

    /** Narrower work is done before a helper would wake. */
    private static final int WORTH_SHARING = 256;

    private static final int VECTOR_WIDTH = 8;

    /** A thread's number, its kernels, and the address of its scratch vector, which is as long as the largest front. */
    record Member(int thread, DenseKernels kernels, long vector) {}

    /** Work on the rows or columns {@code from .. to - 1}. */
    @FunctionalInterface
    interface Tile {
        void run(int from, int to, Member member);
    }

    private final ThreadPool pool;
    private final Member leader;

    /** Shared by the teams that run at the same time. */
    private final Queue<Member> idle;

    private ThreadTeam(ThreadPool pool, Member leader, Queue<Member> idle) {
        this.pool = pool;
        this.leader = leader;
        this.idle = idle;
    }

    /** A team of all the threads. */
    static ThreadTeam of(ThreadPool pool, DenseStore store, StoragePlan plan) {
        Queue<Member> members = new ConcurrentLinkedQueue<>();
        for (int thread = 0; thread < pool.count(); thread++) {
            members.add(new Member(thread, store.kernels(thread), plan.vector(thread)));
        }
        return new ThreadTeam(pool, members.remove(), members);
    }

    /** The member for work that is not shared out. */
    Member leader() {
        return leader;
    }

    /** Splits a team of all the threads into one team for each lane. Those who finish early help the others. */
    void forEachLane(int lanes, ObjIntConsumer<ThreadTeam> task) {
        List<Member> leaders = recruit(lanes);
        Queue<Member> finished = new ConcurrentLinkedQueue<>(idle);
        try {
            pool.forEach(lanes, (lane, worker) -> {
                task.accept(new ThreadTeam(pool, leaders.get(lane), finished), lane);
                finished.add(leaders.get(lane));
            });
        } finally {
            release(leaders);
        }
    }

    /** Covers {@code 0 .. length - 1} with one tile, or with an even number of nearly equal ones. */
    void forEachTile(int length, Tile tile) {
        if (length > WORTH_SHARING) {
            share(length, 2 * ((length - 1) / (2 * WIDEST_TILE) + 1), tile);
        } else if (length > 0) {
            tile.run(0, length, leader);
        }
    }

    /** Covers the same with tiles of at most a width, in rising order. */
    void forEachStrip(int length, int width, Tile tile) {
        int strips = (length + width - 1) / width;
        if (length > WORTH_SHARING) {
            share(length, strips, tile);
        }
        for (int i = 0; length <= WORTH_SHARING && i < strips; i++) {
            tile.run(edge(i, strips, length), edge(i + 1, strips, length), leader);
        }
    }

    private void share(int length, int tiles, Tile tile) {
        List<Member> members = recruit(tiles);
        AtomicInteger next = new AtomicInteger();
        try {
            pool.forEach(members.size(), (member, worker) -> {
                for (int i = next.getAndIncrement(); i < tiles; i = next.getAndIncrement()) {
                    tile.run(edge(i, tiles, length), edge(i + 1, tiles, length), members.get(member));
                }
            });
        } finally {
            release(members);
        }
    }

    /** The leader, followed by idle members up to the wanted number. */
    private List<Member> recruit(int wanted) {
        List<Member> members = new ArrayList<>();
        for (Member member = leader; member != null; member = members.size() < wanted ? idle.poll() : null) {
            members.add(member);
        }
        return members;
    }

    private void release(List<Member> members) {
        idle.addAll(members.subList(1, members.size()));
    }

    private static int edge(int tile, int tiles, int length) {
        return tile == tiles ? length : (int) ((long) length * tile / tiles) & -VECTOR_WIDTH;
    }
}
