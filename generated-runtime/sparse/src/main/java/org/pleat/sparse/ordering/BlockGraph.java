package org.pleat.sparse.ordering;

/** An undirected graph whose vertices are blocks of unknowns, laid out in the plane or in space. */
public final class BlockGraph {
    final int[] weight;
    final int[] firstNeighbour;
    final int[] neighbours;
    /** By axis. */
    final double[][] positions;

    /** Shares the arrays. A block's weight is its number of unknowns, and it is one of its own neighbours. */
    public BlockGraph(int[] weight, int[] firstNeighbour, int[] neighbours, double[][] positions) {
        this.weight = weight;
        this.firstNeighbour = firstNeighbour;
        this.neighbours = neighbours;
        this.positions = positions;
    }

    boolean isPlanar() {
        return positions.length == 2;
    }

    int size() {
        return weight.length;
    }

    /** About how many unknowns each one couples with. */
    double meanStencil() {
        double unknowns = 0;
        for (int count : weight) {
            unknowns += count;
        }
        return unknowns / size() * neighbours.length / size();
    }
}
