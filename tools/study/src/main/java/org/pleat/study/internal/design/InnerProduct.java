package org.pleat.study.internal.design;

import java.util.BitSet;

/** The symmetric positive definite matrix S of an inner product on designs. */
interface InnerProduct {
    double[] times(double[] vector);

    double diagonal(int index);

    /** Solves S x = b in the rows that are not held, where b must vanish, and so does x. */
    double[] solve(double[] b, BitSet held);
}
