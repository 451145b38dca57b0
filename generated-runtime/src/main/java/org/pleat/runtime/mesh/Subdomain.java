package org.pleat.runtime.mesh;

import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An immutable set of a mesh's cells, which can have parameters and loads of its own. */
public final class Subdomain {
    private final Mesh mesh;
    private final BitSet cells = new BitSet();

    Subdomain(Mesh mesh, IntStream cells) {
        this.mesh = mesh;
        cells.forEach(this.cells::set);
    }

    /** The cells whose centroids pass the test. */
    public Subdomain where(Predicate<Point> test) {
        return new Subdomain(mesh, cells().filter(cell -> test.test(mesh.centroid(cell))));
    }

    /** The cells of either subdomain, which must be of one mesh. */
    public Subdomain union(Subdomain other) {
        if (!other.mesh.equals(mesh)) {
            throw new IllegalArgumentException("the subdomains belong to different meshes");
        }
        return new Subdomain(mesh, IntStream.concat(cells(), other.cells()));
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The cell numbers, ascending. */
    public IntStream cells() {
        return cells.stream();
    }

    public boolean contains(int cell) {
        return cells.get(cell);
    }

    public boolean isEmpty() {
        return cells.isEmpty();
    }

    public double area() {
        return cells().mapToDouble(cell -> Math.abs(mesh.signedArea(cell))).sum();
    }
}
