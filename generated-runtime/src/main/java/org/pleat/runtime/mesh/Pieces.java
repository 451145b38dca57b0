package org.pleat.runtime.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The connected components of a mesh, whose cells are joined by their facets. */
final class Pieces {
    private Pieces() {}

    /** The first cell of each. */
    static List<Integer> of(Mesh mesh) {
        List<Integer> firsts = new ArrayList<>();
        BitSet seen = new BitSet();
        Deque<Integer> front = new ArrayDeque<>();
        for (int first = 0; first < mesh.cellCount(); first = seen.nextClearBit(first)) {
            firsts.add(first);
            seen.set(first);
            for (front.add(first); !front.isEmpty(); front.remove()) {
                for (int facet = 0; facet < mesh.referenceCell().facets(); facet++) {
                    int other = mesh.neighbour(front.element(), facet);
                    if (other >= 0 && !seen.get(other)) {
                        seen.set(other);
                        front.add(other);
                    }
                }
            }
        }
        return firsts;
    }
}
