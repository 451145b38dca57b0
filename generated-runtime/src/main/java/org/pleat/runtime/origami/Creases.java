package org.pleat.runtime.origami;

/** The four creases that leave the middle of a cell, in anticlockwise order. */
public record Creases(Vector3 t1, Vector3 t2, Vector3 t3, Vector3 t4) {
    /** The first lattice vector, which lies in the plane. */
    public Vector3 u() {
        return t1.minus(t3);
    }

    /** The second lattice vector. */
    public Vector3 v() {
        return t2.minus(t4);
    }

    /** One of the cell's nine vertices, as seen from its middle. Each index is −1, 0 or 1. */
    Vector3 vertex(int alongU, int alongV) {
        return (alongU == 0 ? Vector3.ZERO : alongU > 0 ? t1 : t3)
                .plus(alongV == 0 ? Vector3.ZERO : alongV > 0 ? t2 : t4);
    }
}
