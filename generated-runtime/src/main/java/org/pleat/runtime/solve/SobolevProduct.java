package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.internal.backend.DenseBackends;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.kernel.Basis;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.sparse.BlockMatrix;
import org.pleat.sparse.BlockPattern;
import org.pleat.sparse.SparseLu;
import org.pleat.sparse.parallel.ThreadPool;

/** The Gram matrix S of the mean of a b + ℓ² ∇a · ∇b over the mesh, on the nodes of a data field. It holds native memory. */
@Internal
public final class SobolevProduct implements AutoCloseable {
    private static final int LEAF = 32;

    private final ThreadPool pool = new ThreadPool(1);
    private final BlockMatrix matrix;
    private final SparseLu lu;
    private final int[] diagonal;
    private @Nullable BitSet factorisedFor;

    SobolevProduct(DofMap dofs, Field field, double length) {
        Layout.Slot slot = dofs.layout().firstSlot(field);
        int[] entries = dofs.entriesOf(slot);
        int[][] nodes = new int[dofs.mesh().cellCount()][];
        Arrays.setAll(
                nodes,
                cell -> IntStream.range(0, slot.nodes())
                        .map(node -> Arrays.binarySearch(entries, dofs.entry(cell, slot, node)))
                        .toArray());
        BlockPattern pattern = patternOf(nodes, entries.length);
        matrix = new BlockMatrix(pattern);
        diagonal = pattern.diagonalIndices(entries.length);
        assemble(
                dofs.mesh(),
                new Layout(List.of(field), Math.max(1, 2 * field.degree()), slot.dimension()),
                nodes,
                length);
        double[][] positions = new double[slot.dimension()][];
        Arrays.setAll(
                positions,
                axis -> Arrays.stream(entries)
                        .mapToDouble(entry -> dofs.nodeOf(entry).coordinate(axis))
                        .toArray());
        lu = SparseLu.analyse(pattern, pattern.dissect(positions, LEAF, pool), pool, DenseBackends.chosen());
    }

    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        matrix.multiply(vector, product);
        return product;
    }

    public double diagonal(int node) {
        return matrix.values()[diagonal[node]];
    }

    /** Solves S x = b in the rows that are not held, where b must vanish, and so does x. */
    public double[] solve(double[] b, BitSet held) {
        if (!held.equals(factorisedFor)) {
            BlockPattern pattern = matrix.pattern();
            BlockMatrix reduced = new BlockMatrix(pattern);
            System.arraycopy(matrix.values(), 0, reduced.values(), 0, pattern.entries());
            held.stream().forEach(node -> {
                Arrays.stream(pattern.indicesOfRow(node)).forEach(index -> reduced.values()[index] = 0);
                Arrays.fill(reduced.values(), pattern.columnStart(node), pattern.columnStart(node + 1), 0);
                reduced.values()[diagonal[node]] = diagonal(node);
            });
            lu.decompose(reduced, SparseLu.Pivoting.DIAGONAL);
            factorisedFor = (BitSet) held.clone();
        }
        double[] x = new double[b.length];
        lu.solve(b, x);
        return x;
    }

    @Override
    public void close() {
        lu.close();
        pool.close();
    }

    private static BlockPattern patternOf(int[][] cells, int count) {
        List<NavigableSet<Integer>> neighbours = Stream.<NavigableSet<Integer>>generate(TreeSet::new)
                .limit(count)
                .toList();
        for (int[] nodes : cells) {
            for (int node : nodes) {
                Arrays.stream(nodes).forEach(neighbours.get(node)::add);
            }
        }
        int[] first = new int[count + 1];
        for (int node = 0; node < count; node++) {
            first[node + 1] = first[node] + neighbours.get(node).size();
        }
        return new BlockPattern(
                IntStream.rangeClosed(0, count).toArray(),
                first,
                neighbours.stream().flatMap(Set::stream).mapToInt(node -> node).toArray());
    }

    private void assemble(Mesh mesh, Layout alone, int[][] nodes, double length) {
        Cell cell = new Cell(alone);
        Basis basis = cell.basis(alone.slots().get(0).degree());
        double size = mesh.area();
        for (int index = 0; index < nodes.length; index++) {
            cell.moveTo(mesh, index);
            for (int i = 0; i < nodes[index].length; i++) {
                for (int j = 0; j < nodes[index].length; j++) {
                    double sum = 0;
                    for (int q = 0; q < cell.weights().length; q++) {
                        sum += cell.weights()[q] * basis.at(Derivative.VALUE, q, i) * basis.at(Derivative.VALUE, q, j);
                        for (Derivative slope : alone.jets(1)) {
                            sum += cell.weights()[q] * length * length * basis.at(slope, q, i) * basis.at(slope, q, j);
                        }
                    }
                    matrix.values()[matrix.pattern().indexOf(nodes[index][i], nodes[index][j])] += sum / size;
                }
            }
        }
    }
}
