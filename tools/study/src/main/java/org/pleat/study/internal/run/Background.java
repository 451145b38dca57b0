package org.pleat.study.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Does tasks in order on a thread of its own, so that results are written while the solver goes on. */
final class Background implements AutoCloseable {
    /** Each waiting task holds a solution, so the solver may not run further ahead than this. */
    private static final int MOST_WAITING = 4;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread writer = new Thread(work, "pleat-writer");
        writer.setDaemon(true);
        return writer;
    });
    private final Deque<CompletableFuture<Void>> waiting = new ArrayDeque<>();
    private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);

    /** Throws what an earlier task threw. No task runs after one has failed. */
    void submit(Runnable task) {
        while (!waiting.isEmpty()
                && (waiting.size() >= MOST_WAITING || waiting.element().isDone())) {
            await(waiting.remove());
        }
        last = last.thenRunAsync(task, thread);
        waiting.add(last);
    }

    /** Waits for all tasks, and throws what one of them threw. */
    void finish() {
        await(last);
    }

    private static void await(CompletableFuture<Void> task) {
        try {
            task.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        last.exceptionally(thrownElsewhere -> null).join();
        thread.shutdown();
    }
}
