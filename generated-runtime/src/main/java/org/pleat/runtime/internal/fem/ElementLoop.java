package org.pleat.runtime.internal.fem;

import java.util.function.IntFunction;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.sparse.parallel.ThreadPool;

/** The cells of a mesh or the points of a region, as the elements that kernels run over. */
interface ElementLoop {
    int count();

    /** The cell that an element lies in. */
    int cellOf(int element);

    /** The number of rows of an element's vector. */
    int rows();

    /** The number of nodal values that a kernel reads: the rows, and then those of the known fields. */
    int nodalValues();

    /** Which of the {@link NodalEntries} one of those is. */
    int entry(int element, int nodalValue);

    Backend backend();

    /** The tensors of all elements in turn, from a kernel with these arrays and the constants of each zone. */
    double[] store(
            Backend kernel,
            Quantity quantity,
            int size,
            double[] values,
            IntFunction<double[]> constants,
            ThreadPool pool);
}
