package org.pleat.sparse.dense;

/** Memory on the Java heap, in pages, since one array holds too little. */
final class HeapStore implements DenseStore {
    private static final int PAGE = 1 << 15;

    private double[][] pages;

    HeapStore(long size) {
        pages = new double[Math.toIntExact(size / PAGE + 1)][PAGE];
    }

    void read(long address, double[] target, int offset, int length) {
        for (int done = 0; done < length; ) {
            int start = (int) ((address + done) % PAGE);
            int count = Math.min(length - done, PAGE - start);
            System.arraycopy(pages[(int) ((address + done) / PAGE)], start, target, offset + done, count);
            done += count;
        }
    }

    void write(long address, double[] source, int offset, int length) {
        for (int done = 0; done < length; ) {
            int start = (int) ((address + done) % PAGE);
            int count = Math.min(length - done, PAGE - start);
            System.arraycopy(source, offset + done, pages[(int) ((address + done) / PAGE)], start, count);
            done += count;
        }
    }

    @Override
    public DenseKernels kernels(int thread) {
        return new EjmlKernels(this);
    }

    @Override
    public void close() {
        pages = new double[0][];
    }
}
