package org.pleat.sparse;

import java.util.ArrayList;
import java.util.List;
import org.pleat.sparse.dense.Panel;

/**
 * Where every front lies in the one store, found by playing the schedule through, so that factorising neither
 * allocates nor moves anything.
 *
 * <p>Each lane, and the top, has a region that factors fill from its start. Updates live from their front's turn to its
 * parent's, and are packed against the region's end, in room that later factors will take.
 */
final class StoragePlan {
    /** Every panel is aligned to a cache line, since the rounding of BLAS kernels depends on alignment. */
    private static final int ALIGNMENT = 8;

    private final long[] factorAddress;
    private final long[] updateAddress;
    private final long vectorSize;
    private long size;

    StoragePlan(FrontTree tree, FrontSchedule schedule, int threads) {
        factorAddress = new long[tree.fronts.size()];
        updateAddress = new long[tree.fronts.size()];
        int largest = 0;
        for (Front front : tree.fronts) {
            largest = Math.max(largest, front.size());
        }
        vectorSize = aligned(largest);
        size = threads * vectorSize;
        for (List<Front> lane : schedule.lanes) {
            addRegion(lane);
        }
        addRegion(schedule.top);
    }

    /** The number of doubles in the store. */
    long size() {
        return size;
    }

    /** The address of a thread's scratch vector, which is as long as the largest front. */
    long vector(int worker) {
        return worker * vectorSize;
    }

    FrontPanels panels(Front front) {
        long address = factorAddress[front.index];
        return new FrontPanels(
                Panel.packed(address, front.size(), front.pivots),
                Panel.packed(address + leftSize(front), front.pivots, front.border),
                update(front));
    }

    Panel update(Front front) {
        return Panel.packed(updateAddress[front.index], front.border, front.border);
    }

    /** Plans backwards in time, so that the last updates, for which room is scarcest, are packed the tightest. */
    private void addRegion(List<Front> fronts) {
        boolean[] isMember = new boolean[factorAddress.length];
        boolean[] isTakenIn = new boolean[factorAddress.length];
        long factorEnd = size;
        for (Front front : fronts) {
            factorAddress[front.index] = factorEnd;
            factorEnd += factorSize(front);
            isMember[front.index] = true;
            for (Front child : front.children) {
                isTakenIn[child.index] = true;
            }
        }
        // Until the region's end is known, an update's address is its distance back from there.
        List<Front> live = new ArrayList<>();
        for (Front front : fronts) {
            if (!isTakenIn[front.index]) {
                placeInFirstGap(front, live);
            }
        }
        for (int i = fronts.size() - 1; i >= 0; i--) {
            Front front = fronts.get(i);
            for (Front child : front.children) {
                if (isMember[child.index]) {
                    placeInFirstGap(child, live);
                }
            }
            long updates = updateAddress[live.get(live.size() - 1).index];
            size = Math.max(size, factorAddress[front.index] + factorSize(front) + updates);
            live.remove(front);
        }
        for (Front front : fronts) {
            updateAddress[front.index] = size - updateAddress[front.index];
        }
    }

    private void placeInFirstGap(Front front, List<Front> live) {
        long distance = updateSize(front);
        int at = 0;
        while (at < live.size() && distance > updateAddress[live.get(at).index] - updateSize(live.get(at))) {
            distance = updateAddress[live.get(at++).index] + updateSize(front);
        }
        updateAddress[front.index] = distance;
        live.add(at, front);
    }

    private static long factorSize(Front front) {
        return leftSize(front) + aligned((long) front.pivots * front.border);
    }

    private static long leftSize(Front front) {
        return aligned((long) front.size() * front.pivots);
    }

    private static long updateSize(Front front) {
        return aligned((long) front.border * front.border);
    }

    private static long aligned(long count) {
        return (count + ALIGNMENT - 1) & -ALIGNMENT;
    }
}
