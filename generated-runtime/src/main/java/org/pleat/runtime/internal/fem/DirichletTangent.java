package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import org.pleat.sparse.BlockMatrix;
import org.pleat.sparse.BlockPattern;

/** The tangent at one state, with the Dirichlet rows replaced by their diagonal. */
final class DirichletTangent {
    private final Assembler assembler;
    private final BitSet dirichlet;
    private final Tangent tangent;
    private final double[] entries;
    private final int[] dirichletRowEntries;
    private final int[] diagonalEntries;

    /** What the tangent has in the Dirichlet rows, while the matrix has the others. */
    private final double[] dirichletRows;

    private double[] assembledAt = {};
    private int assembledVersion;
    private long hash;
    private Diagonal diagonal = new Diagonal(new double[0], new BitSet(), false);

    DirichletTangent(Assembler assembler, BitSet dirichlet) {
        this.assembler = assembler;
        this.dirichlet = dirichlet;
        BlockPattern pattern = assembler.pattern();
        dirichletRowEntries = dirichlet.stream()
                .flatMap(row -> Arrays.stream(pattern.indicesOfRow(row)))
                .toArray();
        dirichletRows = new double[dirichletRowEntries.length];
        diagonalEntries = pattern.diagonalIndices(assembler.cells().dofs().size());
        tangent = assembler.newTangent();
        entries = tangent.matrix.values();
    }

    /** Does nothing if neither the values nor the parameters have changed. */
    void assemble(double[] values) {
        if (assembledVersion == assembler.tangentVersion() && Arrays.equals(assembledAt, values)) {
            return;
        }
        // The seams' columns are not assembled again, so they get their Dirichlet rows back.
        swapDirichletRows();
        assembler.tangent(values, tangent);
        assembledAt = values.clone();
        assembledVersion = assembler.tangentVersion();
        diagonal = Diagonal.of(assembler, tangent.matrix, shift(new double[values.length]), dirichlet);
        Arrays.fill(dirichletRows, 0);
        swapDirichletRows();
        dirichlet.stream().forEach(i -> entries[diagonalEntries[i]] = diagonal.weights()[i]);
        hash = assembler.hash(entries);
    }

    BlockMatrix matrix() {
        return tangent.matrix;
    }

    Diagonal diagonal() {
        return diagonal;
    }

    /** Equal for equal matrices, as the tangents of a linear problem are. */
    long hash() {
        return hash;
    }

    /** Adds to the diagonal of the free rows, and returns what it was. */
    double[] shift(double[] shift) {
        double[] before = new double[shift.length];
        for (int i = 0; i < shift.length; i++) {
            before[i] = entries[diagonalEntries[i]];
            entries[diagonalEntries[i]] += dirichlet.get(i) ? 0 : shift[i];
        }
        return before;
    }

    void restore(double[] diagonalBefore) {
        for (int i = 0; i < diagonalBefore.length; i++) {
            entries[diagonalEntries[i]] = diagonalBefore[i];
        }
    }

    /** The change of the residual, reactions included, for a change of the values. */
    double[] timesUnconstrained(double[] change) {
        swapDirichletRows();
        double[] product = tangent.times(change);
        swapDirichletRows();
        return product;
    }

    double[] extend(double[] vector) {
        return tangent.extend(vector);
    }

    private void swapDirichletRows() {
        for (int i = 0; i < dirichletRows.length; i++) {
            double kept = entries[dirichletRowEntries[i]];
            entries[dirichletRowEntries[i]] = dirichletRows[i];
            dirichletRows[i] = kept;
        }
    }
}
