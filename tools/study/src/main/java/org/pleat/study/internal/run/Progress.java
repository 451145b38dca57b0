package org.pleat.study.internal.run;

import java.util.function.BiConsumer;

/** Tells a listener what is going on, and how long it has taken so far. */
public final class Progress {
    private final BiConsumer<Double, String> listener;
    private final long start = System.nanoTime();

    public Progress(BiConsumer<Double, String> listener) {
        this.listener = listener;
    }

    public synchronized void say(String message) {
        listener.accept(seconds(), message);
    }

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }
}
