package org.pleat.templates.report;

import java.util.ArrayList;
import java.util.List;

/** Keeps an even sample of a sequence of unknown length, with its first and its last item, in bounded memory. */
final class Sampled<T> {
    /** How much more than the limit is kept, so that the last choice can be nearly even. */
    private static final int SLACK = 4;

    private int limit;
    private List<T> kept = new ArrayList<>();
    private int stride = 1;
    private int count;

    /** @param limit at least 2 */
    Sampled(int limit) {
        this.limit = limit;
    }

    /** Lowers the limit, if it is higher. */
    void limitTo(int most) {
        limit = Math.min(limit, most);
    }

    void add(T item) {
        // The previous last item is dropped unless its index is a multiple of the stride.
        if (count > 0 && (count - 1) % stride != 0) {
            kept.remove(kept.size() - 1);
        } else if (kept.size() > SLACK * limit) {
            List<T> half = new ArrayList<>();
            for (int i = 0; i < kept.size(); i += 2) {
                half.add(kept.get(i));
            }
            kept = half;
            stride *= 2;
        }
        kept.add(item);
        count++;
    }

    /** How many items there were. */
    int count() {
        return count;
    }

    boolean isThinned() {
        return count > limit;
    }

    /** No more than the limit, in their order. */
    List<T> items() {
        if (!isThinned()) {
            return kept;
        }
        List<T> chosen = new ArrayList<>();
        for (int i = 0; i < limit; i++) {
            chosen.add(kept.get((int) Math.round(i * (kept.size() - 1.0) / (limit - 1))));
        }
        return chosen;
    }
}
