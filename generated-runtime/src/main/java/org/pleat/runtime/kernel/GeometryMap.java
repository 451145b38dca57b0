package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * The affine map x = x₀ + J X from a reference cell, as formulas: the runtime evaluates them, and the generator writes
 * them into kernels. Column {@code k} of J runs from vertex 0 to vertex {@code k + 1}, and K = J⁻¹. Both are stored by rows.
 */
@Internal
public final class GeometryMap {
    public static final GeometryMap TRIANGLE = new GeometryMap(ReferenceCell.TRIANGLE);

    private static final GeometryMap TETRAHEDRON = new GeometryMap(ReferenceCell.TETRAHEDRON);

    /** A whole number times some entries of a matrix. */
    public record Product(int coefficient, int[] entries) {}

    /** A polynomial in the entries of a matrix. */
    public record Polynomial(Product[] products) {
        double at(double[] matrix) {
            double sum = 0;
            for (Product product : products) {
                double value = product.coefficient;
                for (int entry : product.entries) {
                    value *= matrix[entry];
                }
                sum += value;
            }
            return sum;
        }
    }

    private final ReferenceCell cell;
    private final int dimension;
    private final Polynomial determinant;
    private final Polynomial[] adjugate;
    private final Polynomial[] outward;
    private final Polynomial[][] chainRule = new Polynomial[Derivative.ALL.size()][Derivative.ALL.size()];

    private GeometryMap(ReferenceCell cell) {
        this.cell = cell;
        dimension = cell.dimension();
        determinant = polynomial(minor(without(-1), without(-1), 1));
        adjugate = new Polynomial[dimension * dimension];
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column < dimension; column++) {
                adjugate[row * dimension + column] =
                        polynomial(minor(without(column), without(row), (row + column) % 2 == 0 ? 1 : -1));
            }
        }
        outward = new Polynomial[cell.facets() * dimension];
        Arrays.setAll(outward, i -> minusBarycentricGradient(i / dimension, i % dimension));
        for (Derivative physical : Derivative.in(dimension)) {
            for (Derivative reference : Derivative.ofOrder(physical.order(), dimension)) {
                chainRule[physical.index()][reference.index()] = factor(physical.axes(), reference.axes());
            }
        }
    }

    public static GeometryMap of(int dimension) {
        return dimension == 2 ? TRIANGLE : TETRAHEDRON;
    }

    public ReferenceCell cell() {
        return cell;
    }

    /** det J, in the entries of J. The cell's volume is its magnitude times the reference cell's. */
    public Polynomial determinant() {
        return determinant;
    }

    /** An entry of K det J, in the entries of J. */
    public Polynomial adjugate(int entry) {
        return adjugate[entry];
    }

    /**
     * A component of −∇λ, for the barycentric coordinate λ that vanishes on a facet, in the entries of K. This is the
     * outward normal over the cell's height h, and the facet's size is d × volume / h.
     */
    public Polynomial outward(int facet, int axis) {
        return outward[facet * dimension + axis];
    }

    /** The factor of a reference derivative in a physical one of the same order, in the entries of K. */
    public Polynomial chainRule(Derivative physical, Derivative reference) {
        return chainRule[physical.index()][reference.index()];
    }

    private int[] without(int omitted) {
        return IntStream.range(0, dimension).filter(axis -> axis != omitted).toArray();
    }

    /** Laplace's expansion along the first row. */
    private List<Product> minor(int[] rows, int[] columns, int sign) {
        if (rows.length == 0) {
            return List.of(new Product(sign, new int[0]));
        }
        List<Product> products = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            int column = columns[k];
            int[] others = Arrays.stream(columns).filter(c -> c != column).toArray();
            for (Product rest : minor(Arrays.copyOfRange(rows, 1, rows.length), others, k % 2 == 0 ? sign : -sign)) {
                int[] entries = Arrays.copyOf(rest.entries, rows.length);
                entries[rows.length - 1] = rows[0] * dimension + column;
                Arrays.sort(entries);
                products.add(new Product(rest.coefficient, entries));
            }
        }
        return products;
    }

    private Polynomial minusBarycentricGradient(int vertex, int axis) {
        return polynomial(IntStream.range(0, dimension)
                .mapToObj(k -> new Product(-cell.barycentricGradient(vertex, k), new int[] {k * dimension + axis}))
                .filter(product -> product.coefficient != 0)
                .toList());
    }

    /** ∂/∂x_i = Σ_a K_ai ∂/∂X_a, applied once for each axis. A mixed reference derivative arises in two orders. */
    private Polynomial factor(int[] physical, int[] reference) {
        int[] straight = new int[physical.length];
        int[] crossed = new int[physical.length];
        Arrays.setAll(straight, k -> reference[k] * dimension + physical[k]);
        Arrays.setAll(crossed, k -> reference[reference.length - 1 - k] * dimension + physical[k]);
        if (Arrays.equals(straight, crossed)) {
            return polynomial(List.of(new Product(1, straight)));
        }
        return polynomial(
                physical[0] == physical[1]
                        ? List.of(new Product(2, straight))
                        : List.of(new Product(1, straight), new Product(1, crossed)));
    }

    private static Polynomial polynomial(List<Product> products) {
        return new Polynomial(products.toArray(new Product[0]));
    }
}
