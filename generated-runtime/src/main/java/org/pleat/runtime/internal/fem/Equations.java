package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.problem.Parameters;
import org.pleat.sparse.SingularMatrixException;
import org.pleat.sparse.SparseLu;
import org.pleat.sparse.SparseLu.Pivoting;

/**
 * The equations that Newton solves: equilibrium in the rows of free degrees of freedom, and {@code u = held value} in
 * the Dirichlet rows. Since those keep their columns, a step that moves them takes the rest of the body along.
 */
public final class Equations implements AutoCloseable {
    /** A state, and its residual before any value is held. */
    public record State(double[] values, double[] residual) {}

    /** What the factors at hand are of. */
    private enum Factors {
        NONE,
        /** The tangent, with row exchanges. */
        EXCHANGED,
        /** The tangent, with diagonal pivots, whose signs give its inertia. */
        DIAGONAL,
        /** The tangent with relaxed constraints, likewise. */
        RELAXED,
        SHIFTED
    }

    private static final double REFINED = 1e-11;

    private final Assembler assembler;
    private final int[] dirichlet;
    private final double[] dirichletValues;
    private final DirichletTangent tangent;
    private final SparseLu lu;
    private double @Nullable [] offset;
    private Factors factors = Factors.NONE;
    private Diagonal diagonal;
    private double[] factorisedAt = {};
    private long factorisedHash;
    private int negativePivots;
    private int factorisations;

    /** @param dirichletValues the live values of the held degrees of freedom, each in its place */
    public Equations(Assembler assembler, BitSet dirichletDofs, double[] dirichletValues) {
        this.assembler = assembler;
        this.dirichletValues = dirichletValues;
        dirichlet = dirichletDofs.stream().toArray();
        lu = assembler.analyse();
        Capacity.requireRoom(dirichletValues.length, assembler.pattern().entries(), lu.bytesNeeded());
        tangent = new DirichletTangent(assembler, dirichletDofs);
        diagonal = new Diagonal(new double[0], new BitSet(), false);
    }

    public void setParameters(Parameters parameters) throws Fault {
        offset = null;
        assembler.setParameters(parameters);
    }

    /** Newton's homotopy: the equations become r(u) = share · defect, until the parameters are set again. */
    public void leave(double share, double[] defect) {
        offset = share == 0 ? null : Vectors.scaled(share, defect);
    }

    public State evaluate(double[] values) throws Fault {
        double[] residual = new double[values.length];
        assembler.residual(values, residual);
        return new State(values, residual);
    }

    /** How far each equation is from holding. */
    public double[] defect(State state) {
        double[] defect = state.residual().clone();
        for (int i : dirichlet) {
            defect[i] = state.values()[i] - dirichletValues[i];
        }
        if (offset != null) {
            Vectors.add(-1, offset, defect);
        }
        return defect;
    }

    /** For each equation, the size of the terms that cancel in it, given the size of each field. */
    public double[] magnitudes(State state, double[] fieldSizes) {
        double[] magnitudes = assembler.magnitudes(state.values(), fieldSizes);
        for (int i : dirichlet) {
            magnitudes[i] = Math.abs(state.values()[i]) + Math.abs(dirichletValues[i]);
        }
        for (int i = 0; offset != null && i < offset.length; i++) {
            magnitudes[i] += Math.abs(offset[i]);
        }
        return magnitudes;
    }

    /** Puts the held degrees of freedom exactly on their values, where a full step leaves them up to rounding. */
    public double[] imposeDirichlet(double[] values) {
        for (int i : dirichlet) {
            values[i] = dirichletValues[i] + (offset == null ? 0 : offset[i]);
        }
        return values;
    }

    public boolean meetsDirichlet(double[] values) {
        return Arrays.equals(values, imposeDirichlet(values.clone()));
    }

    /** Assembles the tangent at some values, unless it is at hand. Whatever needs the tangent does so itself. */
    public void assemble(double[] values) {
        tangent.assemble(values);
    }

    /** Factorises the tangent at some values, unless the factors at hand are of the same matrix. Tells whether it did. */
    public boolean factorise(double[] values) throws Fault, SingularTangent {
        if (isAtHand(values) && (factors == Factors.DIAGONAL || factors == Factors.EXCHANGED)) {
            return false;
        }
        factors = Factors.NONE;
        // Diagonal pivots are stable for a definite matrix, and tell that it is.
        if (diagonal.isPositive() && tryDiagonalPivots()) {
            factors = Factors.DIAGONAL;
        } else {
            decompose(Pivoting.THRESHOLD);
            factors = Factors.EXCHANGED;
        }
        return true;
    }

    /**
     * The number of negative eigenvalues of the tangent reduced to its constraints: that of its negative pivots, less the
     * number of multipliers. Nothing if diagonal pivots break down. The factors may then be those of a nearby matrix.
     */
    public OptionalInt unstableModes(double[] values) throws Fault, SingularTangent {
        if (!(isAtHand(values) && (factors == Factors.DIAGONAL || factors == Factors.RELAXED))) {
            try {
                decomposeShifted(new double[values.length]);
                factors = diagonal.multipliers().isEmpty() ? Factors.DIAGONAL : Factors.RELAXED;
            } catch (SingularTangent breakdown) {
                factorise(values);
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(
                Math.max(0, negativePivots - diagonal.multipliers().cardinality()));
    }

    /** Like {@link #unstableModes}, for the tangent plus a diagonal matrix. */
    public int factoriseShifted(double[] values, double[] shift) throws Fault, SingularTangent {
        isAtHand(values);
        decomposeShifted(shift);
        factors = Factors.SHIFTED;
        return Math.max(0, negativePivots - diagonal.multipliers().cardinality());
    }

    /** Follows {@link #factorise}, and tells a matrix that is singular to working precision from one that is not. */
    public void requireRegular() throws Fault, SingularTangent {
        try {
            lu.requireRegular(tangent.matrix());
        } catch (SingularMatrixException e) {
            throw explain(e);
        }
    }

    /** Whether the last factorisation showed that the energy is convex there. */
    public boolean isDefinite() {
        return (factors == Factors.DIAGONAL || factors == Factors.SHIFTED)
                && negativePivots == 0
                && diagonal.multipliers().isEmpty();
    }

    /** The free degrees of freedom that were constraints' multipliers at the last factorisation. */
    public BitSet multipliers() {
        return diagonal.multipliers();
    }

    /** The Newton step from a state, by the last factorisation. */
    public double[] correction(State state) {
        return remove(defect(state));
    }

    /** The step that removes a defect, by the last factorisation. */
    public double[] remove(double[] defect) {
        double[] right = tangent.extend(Vectors.scaled(-1, defect));
        for (int i : dirichlet) {
            right[i] *= diagonal.weights()[i];
        }
        lu.solve(right, right);
        return Arrays.copyOf(right, defect.length);
    }

    /** Each degree of freedom's own stiffness at the last factorisation. Norms with these weights depend on no unit. */
    public double[] weights() {
        return diagonal.weights();
    }

    /**
     * The rates of the values and of the reactions at a state, given those of the residual at fixed values and of the held
     * values. The factors at hand serve if iterative refinement shows them to be close enough.
     */
    public State rate(double[] values, double[] residualRate, double[] dirichletRate) throws Fault, SingularTangent {
        tangent.assemble(values);
        Optional<State> refined =
                factors == Factors.NONE ? Optional.empty() : refine(residualRate, dirichletRate, REFINED);
        if (refined.isPresent()) {
            return refined.get();
        }
        factorise(values);
        requireRegular();
        return refine(residualRate, dirichletRate, 1e-3)
                .orElseThrow(() -> new SingularTangent("the tangent is singular to working precision"));
    }

    /** Whether the equations are the gradient of {@link #energy}. */
    public boolean haveEnergy() {
        return offset == null && assembler.isSymmetric();
    }

    public boolean isSymmetric() {
        return assembler.isSymmetric();
    }

    public double energy(double[] values) {
        return assembler.energy(values);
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

    /** Refines for as long as the corrections shrink, and succeeds if they get below a relative size. */
    private Optional<State> refine(double[] residualRate, double[] dirichletRate, double enough) {
        double[] rate = new double[residualRate.length];
        double[] reactions = residualRate;
        double size = Double.POSITIVE_INFINITY;
        for (double previous = size; size > REFINED && size <= previous / 4; ) {
            double[] defect = reactions.clone();
            for (int i : dirichlet) {
                defect[i] = rate[i] - dirichletRate[i];
            }
            double[] step = remove(defect);
            Vectors.add(1, step, rate);
            reactions = Vectors.combine(1, residualRate, 1, tangent.timesUnconstrained(rate));
            previous = size;
            double square = Vectors.inner(weights(), step, step);
            size = square == 0 ? 0 : Math.sqrt(square / Vectors.inner(weights(), rate, rate));
        }
        return size <= enough ? Optional.of(new State(rate, reactions)) : Optional.empty();
    }

    /** Makes the matrix that of these values, and tells whether it is the one that was last factorised. */
    private boolean isAtHand(double[] values) {
        tangent.assemble(values);
        factorisedAt = values;
        if (factors != Factors.NONE && tangent.hash() == factorisedHash) {
            return true;
        }
        factors = Factors.NONE;
        factorisedHash = tangent.hash();
        diagonal = tangent.diagonal();
        return false;
    }

    private boolean tryDiagonalPivots() throws Fault {
        try {
            decompose(Pivoting.DIAGONAL);
            return lu.isStable();
        } catch (SingularTangent breakdown) {
            return false;
        }
    }

    private void decomposeShifted(double[] shift) throws Fault, SingularTangent {
        factors = Factors.NONE;
        double[] plain = tangent.shift(diagonal.relaxed(shift));
        try {
            decompose(Pivoting.DIAGONAL);
        } finally {
            tangent.restore(plain);
        }
    }

    private void decompose(Pivoting pivoting) throws Fault, SingularTangent {
        try {
            factorisations++;
            lu.decompose(tangent.matrix(), pivoting);
            negativePivots = lu.negativePivots();
        } catch (SingularMatrixException e) {
            throw explain(e);
        }
    }

    private SingularTangent explain(SingularMatrixException cause) throws Fault {
        Optional<Fault> fault = assembler.findFault(factorisedAt);
        if (fault.isPresent()) {
            throw fault.get();
        }
        return SingularTangent.of(
                assembler.cells().dofs(), assembler.dofNear(cause.unknown()), cause.nullVector(), weights());
    }
}
