package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.pleat.runtime.internal.Vectors;
import org.pleat.sparse.BlockMatrix;

/** The tangent at one state, with the Dirichlet rows replaced by their diagonal. */
final class DirichletTangent {
    private final Assembler assembler;
    private BitSet dirichlet = new BitSet();
    private final Tangent tangent;
    private final double[] entries;
    private int[] dirichletRowEntries = {};
    private final int[] diagonalEntries;

    /** What the tangent has in the Dirichlet rows, while the matrix has the others. */
    private double[] dirichletRows = {};

    private double[] assembledAt = {};
    private int assembledVersion;
    private OptionalLong hash = OptionalLong.empty();
    private Diagonal diagonal = new Diagonal(new double[0], new BitSet(), false);

    DirichletTangent(Assembler assembler) {
        this.assembler = assembler;
        diagonalEntries =
                assembler.pattern().diagonalIndices(assembler.cells().dofs().size());
        tangent = assembler.newTangent();
        entries = tangent.matrix.values();
    }

    /** Chooses the Dirichlet rows. */
    void constrain(BitSet rows) {
        if (!rows.equals(dirichlet)) {
            swapDirichletRows();
            dirichlet = rows;
            dirichletRowEntries = rows.stream()
                    .flatMap(row -> Arrays.stream(assembler.pattern().indicesOfRow(row)))
                    .toArray();
            dirichletRows = new double[dirichletRowEntries.length];
            swapDirichletRows();
            assembledAt = new double[0];
        }
    }

    /** Adds a multiple of the mass to the free rows, until the next assembly. */
    void add(double factor, Mass mass) {
        swapDirichletRows();
        Vectors.add(factor, mass.matrix.values(), entries);
        swapDirichletRows();
        assembledAt = new double[0];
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
        diagonal = Diagonal.of(assembler, tangent.matrix, diagonalValues(), dirichlet);
        Arrays.fill(dirichletRows, 0);
        swapDirichletRows();
        dirichlet.stream().forEach(i -> entries[diagonalEntries[i]] = diagonal.weights()[i]);
        hash = OptionalLong.empty();
    }

    BlockMatrix matrix() {
        return tangent.matrix;
    }

    Diagonal diagonal() {
        return diagonal;
    }

    /** Equal for equal matrices, as the tangents of a linear problem are. */
    long hash() {
        if (hash.isEmpty()) {
            hash = OptionalLong.of(assembler.hash(entries));
        }
        return hash.getAsLong();
    }

    /** Adds to the diagonal of the free rows, and returns what it was. */
    double[] shift(double[] shift) {
        double[] before = diagonalValues();
        for (int i = 0; i < shift.length; i++) {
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

    /** The same with the transpose. */
    double[] transposeTimesUnconstrained(double[] weights) {
        swapDirichletRows();
        double[] product = tangent.transposeTimes(weights);
        swapDirichletRows();
        return product;
    }

    double[] extend(double[] vector) {
        return tangent.extend(vector);
    }

    private double[] diagonalValues() {
        return Arrays.copyOf(tangent.matrix.diagonal(), diagonalEntries.length);
    }

    private void swapDirichletRows() {
        for (int i = 0; i < dirichletRows.length; i++) {
            double kept = entries[dirichletRowEntries[i]];
            entries[dirichletRowEntries[i]] = dirichletRows[i];
            dirichletRows[i] = kept;
        }
    }
}
