package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Space;
import org.pleat.runtime.internal.sparse.BlockMatrix;
import org.pleat.runtime.internal.sparse.BlockPattern;
import org.pleat.runtime.internal.sparse.SingularMatrixException;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.problem.Parameters;

/**
 * The equations that Newton solves: equilibrium in the rows of free unknowns, and {@code u = held value} in the others.
 * Since held unknowns keep their columns, a step that moves them takes the rest of the sheet along.
 */
final class Equations implements AutoCloseable {
    /** A tangent that cannot be factorised. */
    static final class Singular extends Exception {
        Singular(String message) {
            super(message, null, false, false);
        }
    }

    /** A state, and its residual before any value is held. */
    record State(double[] values, double[] residual) {}

    /** How many rounding errors of its largest terms a residual entry may carry. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private final Space space;
    private final Assembler assembler;
    private final int[] held;
    private final double[] heldValues;
    private final int[] heldRowEntries;
    private final int[] diagonalEntries;
    private final double[] diagonal;
    private final BlockMatrix tangent;
    private final SparseLu lu;
    private double @Nullable [] offset;
    private double @Nullable [] factorisedAt;
    private int factorisedVersion;
    private int factorisations;

    /** @param heldValues the live values of the held unknowns, each in its place */
    Equations(Space space, Assembler assembler, BitSet heldUnknowns, double[] heldValues) {
        BlockPattern pattern = assembler.pattern();
        this.space = space;
        this.assembler = assembler;
        this.heldValues = heldValues;
        held = heldUnknowns.stream().toArray();
        heldRowEntries = heldUnknowns.stream()
                .flatMap(row -> Arrays.stream(pattern.indicesOfRow(row)))
                .toArray();
        diagonal = new double[space.size()];
        diagonalEntries = new int[diagonal.length];
        Arrays.setAll(diagonalEntries, i -> pattern.indexOf(i, i));
        lu = assembler.analyse();
        tangent = new BlockMatrix(pattern);
    }

    void setParameters(Parameters parameters) throws Fault {
        offset = null;
        assembler.setParameters(parameters);
    }

    /** Asks only that {@code defect} be reduced to the given share of it, until the parameters are set again. */
    void leave(double share, double[] defect) {
        offset = Vectors.scaled(share, defect);
    }

    State evaluate(double[] values) throws Fault {
        double[] residual = new double[values.length];
        assembler.residual(values, residual);
        return new State(values, residual);
    }

    /** How far each equation is from holding. */
    double[] defect(State state) {
        double[] defect = state.residual().clone();
        for (int i : held) {
            defect[i] = state.values()[i] - heldValues[i];
        }
        return offset == null ? defect : Vectors.combine(1, defect, -1, offset);
    }

    /** Puts the held unknowns exactly on their values, where a full step leaves them up to rounding. */
    double[] snapHeld(double[] values) {
        for (int i : held) {
            values[i] = heldValues[i] + (offset == null ? 0 : offset[i]);
        }
        return values;
    }

    /** Factorises the tangent at a state, unless that is the one at hand, and tells whether it did. */
    boolean factorise(State state) throws Fault, Singular {
        if (factorisedVersion == assembler.tangentVersion() && Arrays.equals(factorisedAt, state.values())) {
            return false;
        }
        factorisedAt = null;
        assembleTangent(state.values());
        try {
            factorisations++;
            lu.factor(tangent);
        } catch (SingularMatrixException e) {
            Optional<Fault> fault = assembler.findFault(state.values());
            if (fault.isPresent()) {
                throw fault.get();
            }
            throw new Singular("the tangent is singular (noticed in "
                    + space.slotOf(e.unknown()).component()
                    + " at x = " + space.nodeOf(e.unknown())
                    + "): a boundary condition may be missing, or nothing resists some motion in this state");
        }
        factorisedAt = state.values();
        factorisedVersion = assembler.tangentVersion();
        return true;
    }

    boolean hasFactors() {
        return factorisedAt != null;
    }

    /** The Newton step from a state, by the last factorisation. */
    double[] correction(State state) {
        double[] right = defect(state);
        for (int i : held) {
            right[i] *= diagonal[i];
        }
        lu.solve(right, right);
        return Vectors.scaled(-1, right);
    }

    /** A length of a step that depends on no unit: each unknown is weighed by its own stiffness. */
    double norm(double[] step) {
        return Math.sqrt(inner(step, step));
    }

    double inner(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += diagonal[i] * a[i] * b[i];
        }
        return sum;
    }

    int determinantSign() {
        return lu.determinantSign();
    }

    /** Whether rounding the unknowns, each enlarged by {@code margin}, could explain the whole defect. */
    boolean isRoundingNoise(State state, double margin) {
        double[] sizes = new double[diagonal.length];
        Arrays.setAll(sizes, i -> Math.abs(state.values()[i]) + margin);
        double[] bound = new double[sizes.length];
        tangent.multiplyMagnitudes(sizes, bound);
        for (int i : held) {
            bound[i] = sizes[i];
        }
        double[] defect = defect(state);
        return IntStream.range(0, bound.length).allMatch(i -> Math.abs(defect[i]) <= ROUNDING * bound[i]);
    }

    double[] rest() {
        return assembler.rest();
    }

    int factorisations() {
        return factorisations;
    }

    @Override
    public void close() {
        lu.close();
    }

    private void assembleTangent(double[] values) {
        assembler.tangent(values, tangent);
        double[] entries = tangent.values();
        double largest = 0;
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = Math.abs(entries[diagonalEntries[i]]);
            largest = Math.max(largest, diagonal[i]);
        }
        for (int entry : heldRowEntries) {
            entries[entry] = 0;
        }
        for (int i = 0; i < diagonal.length; i++) {
            if (diagonal[i] == 0) {
                diagonal[i] = largest > 0 ? largest : 1;
            }
        }
        for (int i : held) {
            entries[diagonalEntries[i]] = diagonal[i];
        }
    }
}
