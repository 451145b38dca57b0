package org.pleat.cli.sweep;

import java.util.List;
import java.util.function.Consumer;
import org.pleat.runtime.internal.parallel.Workers;

/** Something that solves designs. */
@FunctionalInterface
public interface Backend {
    /** Hands over each outcome once, in any order and from any thread, and returns after the last. */
    void solve(Job job, List<Design> designs, Consumer<Outcome> sink);

    /** Each thread takes one design after another. */
    static Backend local(int threads) {
        return (job, designs, sink) -> {
            try (Workers workers = new Workers(threads)) {
                workers.forEach(designs.size(), (index, worker) -> sink.accept(job.solve(designs.get(index))));
            }
        };
    }
}
