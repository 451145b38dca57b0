package org.pleat.cli.run;

import java.io.PrintWriter;

/** Tells the user what is going on, and how long it has taken so far. */
public final class Progress {
    private final PrintWriter sink;
    private final long start = System.nanoTime();

    public Progress(PrintWriter sink) {
        this.sink = sink;
    }

    public synchronized void say(String message) {
        long tenths = Math.round(10 * seconds());
        String time = tenths / 10 + "." + tenths % 10;
        sink.println(" ".repeat(Math.max(0, 6 - time.length())) + time + " s  " + message);
        sink.flush();
    }

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }
}
