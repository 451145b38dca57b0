package org.pleat.sparse.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A fixed team of threads, the caller among them, that shares out numbered tasks. */
public final class ThreadPool implements AutoCloseable {
    /** One of many independent pieces of work. */
    @FunctionalInterface
    public interface Task {
        /** Does piece {@code index}. No two running pieces share a {@code worker}, so it can select scratch space. */
        void run(int index, int worker);
    }

    private final int count;
    private final ExecutorService helpers = Executors.newCachedThreadPool(ThreadPool::daemon);

    public ThreadPool(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + count);
        }
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** Starts the tasks {@code 0 .. tasks - 1} in order and returns when all have ended. None starts after one has failed. */
    public void forEach(int tasks, Task task) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (int i = 1; i < Math.min(count, tasks); i++) {
            int worker = i;
            running.add(CompletableFuture.runAsync(() -> drain(next, tasks, task, worker), helpers));
        }
        try {
            drain(next, tasks, task, 0);
        } finally {
            await(CompletableFuture.allOf(running.toArray(new CompletableFuture<?>[0])));
        }
    }

    private static void drain(AtomicInteger next, int tasks, Task task, int worker) {
        for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
            try {
                task.run(index, worker);
            } catch (RuntimeException | Error e) {
                next.set(tasks);
                throw e;
            }
        }
    }

    /** Runs work on a thread of its own, which does not keep the JVM alive. */
    public static void inBackground(Runnable work) {
        daemon(work).start();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "pleat-worker");
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for work on another thread, and throws what it threw. */
    public static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
