package org.pleat.study.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;

/** Shares a run's wall-clock time out among its stages. */
final class Timings {
    private final Progress clock;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private double counted;

    Timings(Progress clock) {
        this.clock = clock;
    }

    /** Puts the time since the last call, or since the clock started, down to a stage. */
    void charge(String stage) {
        double now = clock.seconds();
        seconds.put(stage, seconds.getOrDefault(stage, 0.0) + now - counted);
        counted = now;
    }

    String total() {
        return format(counted);
    }

    /** Each stage in the order of its first charge, and then the total. */
    Map<String, String> table() {
        Map<String, String> table = new LinkedHashMap<>();
        for (Map.Entry<String, Double> stage : seconds.entrySet()) {
            table.put(stage.getKey(), format(stage.getValue()));
        }
        table.put("Total", total());
        return table;
    }

    private static String format(double seconds) {
        long hundredths = Math.round(100 * seconds);
        return hundredths / 100 + "." + hundredths / 10 % 10 + hundredths % 10 + " s";
    }
}
