package org.pleat.sparse.ordering;

/** An undirected graph whose vertices are blocks of unknowns, laid out in the plane. */
public final class BlockGraph {
    final int[] weight;
    final int[] firstNeighbour;
    final int[] neighbours;
    final double[] x;
    final double[] y;

    /** Shares the arrays. A block's weight is its number of unknowns, and it is one of its own neighbours. */
    public BlockGraph(int[] weight, int[] firstNeighbour, int[] neighbours, double[] x, double[] y) {
        this.weight = weight;
        this.firstNeighbour = firstNeighbour;
        this.neighbours = neighbours;
        this.x = x;
        this.y = y;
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
