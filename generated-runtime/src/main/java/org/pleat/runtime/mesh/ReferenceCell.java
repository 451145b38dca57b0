package org.pleat.runtime.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;

/**
 * The unit simplex, numbered as in UFC. Vertex 0 is the origin, vertex {@code k + 1} lies on axis {@code k}, and facet
 * {@code f} is opposite vertex {@code f}. Its <em>entities</em> are its vertices, its edges and so on up to its interior.
 */
@Internal
public final class ReferenceCell {
    public static final ReferenceCell TRIANGLE = new ReferenceCell(2);

    public static final ReferenceCell TETRAHEDRON = new ReferenceCell(3);

    private final int dimension;

    /** Each entity's vertices, ascending. */
    private final List<int[]> entities = new ArrayList<>();

    private ReferenceCell(int dimension) {
        this.dimension = dimension;
        for (int vertex = 0; vertex <= dimension; vertex++) {
            entities.add(new int[] {vertex});
        }
        for (int size = 2; size <= dimension + 1; size++) {
            List<int[]> subsets = new ArrayList<>();
            for (int bits = 0; bits < 1 << (dimension + 1); bits++) {
                if (Integer.bitCount(bits) == size) {
                    subsets.add(members(bits));
                }
            }
            subsets.sort((a, b) -> Arrays.compare(b, a));
            entities.addAll(subsets);
        }
    }

    public static ReferenceCell of(int dimension) {
        return dimension == 2 ? TRIANGLE : TETRAHEDRON;
    }

    /** The first of the entities of a dimension. */
    public int firstEntity(int ofDimension) {
        int entity = 0;
        while (entity < entities() && entityDimension(entity) < ofDimension) {
            entity++;
        }
        return entity;
    }

    public int dimension() {
        return dimension;
    }

    public int vertices() {
        return dimension + 1;
    }

    public int facets() {
        return dimension + 1;
    }

    public int entities() {
        return entities.size();
    }

    /** 1 / d!. */
    public double volume() {
        return dimension == 2 ? 1.0 / 2 : 1.0 / 6;
    }

    public int entityDimension(int entity) {
        return entities.get(entity).length - 1;
    }

    /** An entity's vertices, ascending. */
    public int[] verticesOf(int entity) {
        return entities.get(entity).clone();
    }

    public int facetEntity(int facet) {
        return entities() - 1 - facets() + facet;
    }

    /** A facet's vertex number {@code k}, in ascending order. */
    public int facetVertex(int facet, int k) {
        return k < facet ? k : k + 1;
    }

    /** A component of the gradient of a vertex's barycentric coordinate, which points away from the opposite facet. */
    public int barycentricGradient(int vertex, int axis) {
        return vertex == 0 ? -1 : vertex == axis + 1 ? 1 : 0;
    }

    private static int[] members(int bits) {
        return IntStream.range(0, Integer.SIZE)
                .filter(bit -> (bits >> bit & 1) != 0)
                .toArray();
    }
}
