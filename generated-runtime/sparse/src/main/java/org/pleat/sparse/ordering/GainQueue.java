package org.pleat.sparse.ordering;

/** Blocks by gain, in a binary heap. Ties are broken last in, first out, which keeps successive moves local. */
final class GainQueue {
    private final int[] heap;
    private final int[] placeInHeap;

    /** The gain in the upper half, and the time of its last change in the lower. */
    private final long[] priority;

    private int size;
    private int time;

    GainQueue(int blocks) {
        heap = new int[blocks];
        placeInHeap = new int[blocks];
        priority = new long[blocks];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
        time = 0;
    }

    void add(int block, int gain) {
        rise(block, gain, size++);
    }

    /** Increases the gain of a block that is in the queue. */
    void raise(int block, int increase) {
        rise(block, (priority[block] >> Integer.SIZE) + increase, placeInHeap[block]);
    }

    int takeBest() {
        int best = heap[0];
        int last = heap[--size];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size && priority[heap[child + 1]] > priority[heap[child]]) {
                child++;
            }
            if (priority[heap[child]] < priority[last]) {
                break;
            }
            put(heap[child], place);
            place = child;
        }
        put(last, place);
        return best;
    }

    private void rise(int block, long gain, int from) {
        priority[block] = (gain << Integer.SIZE) + time++;
        int place = from;
        while (place > 0 && priority[heap[(place - 1) / 2]] < priority[block]) {
            put(heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        put(block, place);
    }

    private void put(int block, int place) {
        heap[place] = block;
        placeInHeap[block] = place;
    }
}
