package org.pleat.study.plan;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** Shares out a sweep's designs, as among the machines of a cluster. */
public interface Scheduler {
    /** Solves one design. It carries its case and its kernels, and any number of threads may call it. */
    interface Task<D extends Serializable, R extends Serializable> extends Serializable {
        R solve(D design);
    }

    /** Hands over each design's outcome once, in any order and from any thread, and returns after the last. */
    <D extends Serializable, R extends Serializable> void solve(Task<D, R> task, List<D> designs, Consumer<R> sink);
}
