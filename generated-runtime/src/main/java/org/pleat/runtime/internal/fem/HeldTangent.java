package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import org.pleat.runtime.internal.sparse.BlockMatrix;
import org.pleat.runtime.internal.sparse.BlockPattern;

/** The tangent at one state, with the Dirichlet rows replaced by their diagonal. */
final class HeldTangent {
    private final Assembler assembler;
    private final BitSet held;
    private final Tangent tangent;
    private final double[] entries;
    private final int[] heldRowEntries;
    private final int[] diagonalEntries;

    /** What the tangent has in the Dirichlet rows, while the matrix has the others. */
    private final double[] heldRows;

    private double[] assembledAt = {};
    private int assembledVersion;
    private long hash;
    private Diagonal diagonal = new Diagonal(new double[0], new BitSet(), false);

    HeldTangent(Assembler assembler, BitSet held) {
        this.assembler = assembler;
        this.held = held;
        BlockPattern pattern = assembler.pattern();
        heldRowEntries = held.stream()
                .flatMap(row -> Arrays.stream(pattern.indicesOfRow(row)))
                .toArray();
        heldRows = new double[heldRowEntries.length];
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
        swapHeldRows();
        assembler.tangent(values, tangent);
        assembledAt = values.clone();
        assembledVersion = assembler.tangentVersion();
        diagonal = Diagonal.of(assembler, tangent.matrix, shift(new double[values.length]), held);
        Arrays.fill(heldRows, 0);
        swapHeldRows();
        held.stream().forEach(i -> entries[diagonalEntries[i]] = diagonal.weights()[i]);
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
            entries[diagonalEntries[i]] += held.get(i) ? 0 : shift[i];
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
        swapHeldRows();
        double[] product = tangent.times(change);
        swapHeldRows();
        return product;
    }

    double[] extend(double[] vector) {
        return tangent.extend(vector);
    }

    private void swapHeldRows() {
        for (int i = 0; i < heldRows.length; i++) {
            double kept = entries[heldRowEntries[i]];
            entries[heldRowEntries[i]] = heldRows[i];
            heldRows[i] = kept;
        }
    }
}
