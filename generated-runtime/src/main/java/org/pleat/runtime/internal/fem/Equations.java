package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.sparse.BlockPattern;
import org.pleat.runtime.internal.sparse.SingularMatrixException;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.problem.Parameters;

/**
 * The equations that Newton solves: equilibrium in the rows of free unknowns, and {@code u = held value} in the others.
 * Since held unknowns keep their columns, a step that moves them takes the rest of the sheet along.
 */
public final class Equations implements AutoCloseable {
    /** A tangent that cannot be factorised. */
    public static final class Singular extends Exception {
        Singular(String message) {
            super(message, null, false, false);
        }
    }

    /** A state, and its residual before any value is held. */
    public record State(double[] values, double[] residual) {}

    /** How many rounding errors of its largest terms a residual entry may carry. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private final DofMap dofs;
    private final Assembler assembler;
    private final int[] held;
    private final double[] heldValues;
    private final int[] heldRowEntries;
    /** What the tangent had in those entries, which the rates of the reactions need. */
    private final double[] heldRows;

    private final int[] diagonalEntries;
    private final double[] diagonal;
    private final Tangent tangent;
    private final SparseLu lu;
    private double @Nullable [] offset;
    private double @Nullable [] factorisedAt;
    private int factorisedVersion;
    private int factorisations;

    /** @param heldValues the live values of the held unknowns, each in its place */
    public Equations(DofMap dofs, Assembler assembler, BitSet heldUnknowns, double[] heldValues) {
        BlockPattern pattern = assembler.pattern();
        this.dofs = dofs;
        this.assembler = assembler;
        this.heldValues = heldValues;
        held = heldUnknowns.stream().toArray();
        heldRowEntries = heldUnknowns.stream()
                .flatMap(row -> Arrays.stream(pattern.indicesOfRow(row)))
                .toArray();
        heldRows = new double[heldRowEntries.length];
        diagonal = new double[dofs.size()];
        diagonalEntries = new int[diagonal.length];
        Arrays.setAll(diagonalEntries, i -> pattern.indexOf(i, i));
        lu = assembler.analyse();
        Capacity.requireRoom(dofs.size(), pattern.entries(), lu.bytesNeeded());
        tangent = assembler.newTangent();
    }

    public void setParameters(Parameters parameters) throws Fault {
        offset = null;
        assembler.setParameters(parameters);
    }

    /** Goes back to the parameters of the last factorisation, which therefore counts again. */
    public void restoreParameters(Parameters parameters) throws Fault {
        setParameters(parameters);
        factorisedVersion = assembler.tangentVersion();
    }

    /** Asks only that {@code defect} be reduced to the given share of it, until the parameters are set again. */
    public void leave(double share, double[] defect) {
        offset = Vectors.scaled(share, defect);
    }

    public State evaluate(double[] values) throws Fault {
        double[] residual = new double[values.length];
        assembler.residual(values, residual);
        return new State(values, residual);
    }

    /** How far each equation is from holding. */
    public double[] defect(State state) {
        double[] defect = state.residual().clone();
        for (int i : held) {
            defect[i] = state.values()[i] - heldValues[i];
        }
        return offset == null ? defect : Vectors.combine(1, defect, -1, offset);
    }

    /** Puts the held unknowns exactly on their values, where a full step leaves them up to rounding. */
    public double[] snapHeld(double[] values) {
        for (int i : held) {
            values[i] = heldValues[i] + (offset == null ? 0 : offset[i]);
        }
        return values;
    }

    /** Factorises the tangent at a state, unless that is the one at hand, and tells whether it did. */
    public boolean factorise(State state) throws Fault, Singular {
        if (factorisedVersion == assembler.tangentVersion() && Arrays.equals(factorisedAt, state.values())) {
            return false;
        }
        assembleTangent(state.values());
        factoriseAssembled(state);
        return true;
    }

    /** Factorises what {@link #assembleTangent} has just assembled at this state. */
    public void factoriseAssembled(State state) throws Fault, Singular {
        factor(state, SparseLu.Pivoting.THRESHOLD);
        factorisedAt = state.values();
        factorisedVersion = assembler.tangentVersion();
    }

    /**
     * Factorises the tangent plus a diagonal, without exchanging rows, and returns the number of negative pivots. For a
     * symmetric matrix that is the number of negative eigenvalues.
     */
    public int factoriseShifted(State state, double[] shift) throws Fault, Singular {
        assembleTangent(state.values());
        for (int i = 0; i < shift.length; i++) {
            tangent.matrix.values()[diagonalEntries[i]] += shift[i];
        }
        for (int i : held) {
            tangent.matrix.values()[diagonalEntries[i]] = diagonal[i];
        }
        factor(state, SparseLu.Pivoting.DIAGONAL);
        return lu.negativePivots();
    }

    private void factor(State state, SparseLu.Pivoting pivoting) throws Fault, Singular {
        try {
            factorisations++;
            lu.factor(tangent.matrix, pivoting);
        } catch (SingularMatrixException e) {
            Optional<Fault> fault = assembler.findFault(state.values());
            if (fault.isPresent()) {
                throw fault.get();
            }
            int unknown = assembler.dofNear(e.unknown());
            throw new Singular("the tangent is singular (noticed in "
                    + dofs.slotOf(unknown).component()
                    + " at x = " + dofs.nodeOf(unknown)
                    + "): a boundary condition may be missing, or nothing resists some motion in this state");
        }
    }

    /** The state whose tangent has been factorised; empty if none has. */
    public double[] factorisedAt() {
        return factorisedAt == null ? new double[0] : factorisedAt;
    }

    public boolean hasFactors() {
        return factorisedAt != null;
    }

    /** The Newton step from a state, by the last factorisation. */
    public double[] correction(State state) {
        return remove(defect(state));
    }

    /** The step that removes a defect, by the last factorisation. */
    public double[] remove(double[] defect) {
        return Arrays.copyOf(removeExtended(defect), defect.length);
    }

    private double[] removeExtended(double[] defect) {
        double[] right = tangent.extend(Vectors.scaled(-1, defect));
        for (int i : held) {
            right[i] *= diagonal[i];
        }
        lu.solve(right, right);
        return right;
    }

    /** A length of a step that depends on no unit: each unknown is weighed by its own stiffness. */
    public double norm(double[] step) {
        return Math.sqrt(inner(step, step));
    }

    public double inner(double[] a, double[] b) {
        return Vectors.inner(diagonal, a, b);
    }

    /** Each unknown's weight in {@link #inner}. */
    public double[] weights() {
        return diagonal.clone();
    }

    /** The rates of the unknowns and of the reactions, given those of the residual at fixed unknowns and of the held values. */
    public State rate(double[] residualRate, double[] heldRate) {
        double[] defectRate = residualRate.clone();
        for (int i : held) {
            defectRate[i] = -heldRate[i];
        }
        double[] rate = removeExtended(defectRate);
        double[] reactionRate = new double[defectRate.length];
        BlockPattern pattern = assembler.pattern();
        int entry = 0;
        for (int i : held) {
            reactionRate[i] = residualRate[i];
            for (int column : pattern.columnsOfRow(i)) {
                reactionRate[i] += heldRows[entry++] * rate[column];
            }
        }
        return new State(Arrays.copyOf(rate, defectRate.length), reactionRate);
    }

    /** Whether the equations are the gradient of {@link #energy}. */
    public boolean haveEnergy() {
        return assembler.scheme() == Scheme.SYMMETRIC;
    }

    public double energy(double[] values) {
        return assembler.energy(values);
    }

    public int determinantSign() {
        return lu.determinantSign();
    }

    /** Whether rounding the unknowns, each enlarged by {@code margin}, could explain the whole defect. */
    public boolean isRoundingNoise(State state, double margin) {
        double[] sizes = new double[diagonal.length];
        Arrays.setAll(sizes, i -> Math.abs(state.values()[i]) + margin);
        double[] bound = tangent.timesMagnitudes(sizes);
        for (int i : held) {
            bound[i] = sizes[i];
        }
        double[] defect = defect(state);
        return IntStream.range(0, bound.length).allMatch(i -> Math.abs(defect[i]) <= ROUNDING * bound[i]);
    }

    public double[] rest() {
        return assembler.rest();
    }

    public int factorisations() {
        return factorisations;
    }

    @Override
    public void close() {
        lu.close();
    }

    /** Assembles the tangent, with the rows of held unknowns replaced. The factors no longer count. */
    public void assembleTangent(double[] values) {
        factorisedAt = null;
        double[] entries = tangent.matrix.values();
        // The seams' columns are not assembled again, so they get their held rows back.
        for (int i = 0; i < heldRows.length; i++) {
            entries[heldRowEntries[i]] = heldRows[i];
        }
        assembler.tangent(values, tangent);
        double largest = 0;
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = Math.abs(entries[diagonalEntries[i]]);
            largest = Math.max(largest, diagonal[i]);
        }
        for (int i = 0; i < heldRows.length; i++) {
            heldRows[i] = entries[heldRowEntries[i]];
            entries[heldRowEntries[i]] = 0;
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
