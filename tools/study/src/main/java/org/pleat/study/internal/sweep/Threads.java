package org.pleat.study.internal.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.pleat.study.plan.Scheduler;

/** Solves a design on each of so many threads. The calling thread takes the outcomes. */
public record Threads(int count) implements Scheduler {
    /** A model's expressions are walked recursively. */
    private static final long STACK_BYTES = 16 << 20;

    @Override
    public <D extends Serializable, R extends Serializable> void solve(
            Task<D, R> task, List<D> designs, Consumer<R> sink) {
        ExecutorService pool =
                Executors.newFixedThreadPool(count, work -> new Thread(null, work, "pleat-design", STACK_BYTES));
        CompletionService<R> outcomes = new ExecutorCompletionService<>(pool);
        try {
            long running = designs.stream()
                    .map(design -> outcomes.submit(() -> task.solve(design)))
                    .toList()
                    .size();
            for (; running > 0; running--) {
                sink.accept(outcomes.take().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the sweep was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
