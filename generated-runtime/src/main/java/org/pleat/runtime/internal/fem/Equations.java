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
 * Active bounds are Dirichlet rows too.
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

    final DirichletTangent tangent;

    private final Assembler assembler;
    private final ActiveSet activeSet;
    private int[] dirichlet = {};
    private final double[] dirichletValues;
    private final SparseLu lu;
    private double @Nullable [] offset;
    private Factors factors = Factors.NONE;
    private Diagonal diagonal;
    private double[] factorisedAt = {};
    private long factorisedHash;
    private int negativePivots;
    private int factorisations;

    /** The problem's own, with its held values and its bounds. */
    public Equations(Assembler assembler) {
        this(
                assembler,
                new ActiveSet(assembler::limits, assembler.discretisation().dirichlet()),
                assembler.dirichletValues());
    }

    /** Those with other held values, each in its place, and no bounds. */
    public Equations(Assembler assembler, BitSet dirichletDofs, double[] dirichletValues) {
        this(assembler, new ActiveSet(() -> NodalData.Limits.NONE, dirichletDofs), dirichletValues);
    }

    private Equations(Assembler assembler, ActiveSet activeSet, double[] dirichletValues) {
        this.assembler = assembler;
        this.activeSet = activeSet;
        this.dirichletValues = dirichletValues;
        lu = assembler.analyse();
        Capacity.requireRoom(dirichletValues.length, assembler.pattern().entries(), lu.bytesNeeded(), lu.isOnHeap());
        tangent = new DirichletTangent(assembler);
        constrain();
        diagonal = new Diagonal(new double[0], new BitSet(), false);
    }

    public void setParameters(Parameters parameters) throws Fault {
        offset = null;
        assembler.setParameters(parameters);
    }

    public Assembler assembler() {
        return assembler;
    }

    public boolean hasBounds() {
        return assembler.limits().lower().length > 0;
    }

    /** Makes those bounds active that a state has reached, given the size of each field. */
    public void activateBounds(State state, double[] fieldSizes) {
        activeSet.begin(state, () -> assembler.magnitudes(state.values(), fieldSizes));
        constrain();
    }

    /** Whether a state breaks no bound, and no active bound pulls on it. */
    public boolean meetsBounds(State state, double[] fieldSizes) {
        return activeSet
                .wrong(state, () -> assembler.magnitudes(state.values(), fieldSizes))
                .isEmpty();
    }

    /** Mends the active set where a state shows it to be wrong, and tells whether it was. */
    public boolean exchangeBounds(State state, double[] fieldSizes) {
        BitSet wrong = activeSet.wrong(state, () -> assembler.magnitudes(state.values(), fieldSizes));
        if (!wrong.isEmpty()) {
            activeSet.exchange(wrong);
            constrain();
        }
        return !wrong.isEmpty();
    }

    /** Moves values onto their active bounds, and within the others. */
    public double[] project(double[] values) {
        return activeSet.project(values);
    }

    /** The held values and the active bounds in their places, and zero elsewhere. */
    public double[] targets() {
        return imposeDirichlet(new double[dirichletValues.length]);
    }

    /** Sets the entries of the Dirichlet rows to zero. */
    public double[] free(double[] vector) {
        for (int i : dirichlet) {
            vector[i] = 0;
        }
        return vector;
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
            defect[i] = state.values()[i] - target(i);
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
            magnitudes[i] = Math.abs(state.values()[i]) + Math.abs(target(i));
        }
        for (int i = 0; offset != null && i < offset.length; i++) {
            magnitudes[i] += Math.abs(offset[i]);
        }
        return magnitudes;
    }

    /** Puts the held degrees of freedom exactly on their values, where a full step leaves them up to rounding. */
    public double[] imposeDirichlet(double[] values) {
        for (int i : dirichlet) {
            values[i] = target(i) + (offset == null ? 0 : offset[i]);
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

    /**
     * Factorises the tangent plus a multiple of the mass, unless that has unstable modes or is singular. Tells whether it did.
     * The constraints are met exactly.
     */
    public boolean factoriseIfStable(double[] values, Mass mass, double shift) throws Fault {
        try {
            if (shift == 0) {
                boolean stable = unstableModes(values).orElse(1) == 0;
                factorise(values);
                requireRegular();
                return stable;
            }
            isAtHand(values);
            tangent.add(shift, mass);
            decomposeShifted(new double[values.length]);
            boolean stable = negativePivots <= diagonal.multipliers().cardinality();
            if (!diagonal.multipliers().isEmpty()) {
                decompose(Pivoting.THRESHOLD);
            }
            lu.requireRegular(tangent.matrix());
            return stable;
        } catch (SingularTangent | SingularMatrixException singular) {
            return false;
        }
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

    /** The like with the transpose, in the free rows. */
    double[] removeTransposed(double[] defect) {
        double[] right = tangent.extend(free(Vectors.scaled(-1, defect)));
        lu.solveTransposed(right, right);
        return free(Arrays.copyOf(right, defect.length));
    }

    /** Each degree of freedom's own stiffness at the last factorisation. Norms with these weights depend on no unit. */
    public double[] weights() {
        return diagonal.weights();
    }

    /** The same at any values. */
    public double[] weightsAt(double[] values) {
        tangent.assemble(values);
        return tangent.diagonal().weights();
    }

    int[] dirichletRows() {
        return dirichlet;
    }

    boolean hasFactors() {
        return factors != Factors.NONE;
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

    private double target(int dof) {
        return activeSet.target(dof, dirichletValues[dof]);
    }

    private void constrain() {
        BitSet rows = activeSet.constrained();
        dirichlet = rows.stream().toArray();
        tangent.constrain(rows);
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
            decompose(isSymmetric() ? Pivoting.SYMMETRIC : Pivoting.DIAGONAL);
            return lu.isStable();
        } catch (SingularTangent breakdown) {
            return false;
        }
    }

    private void decomposeShifted(double[] shift) throws Fault, SingularTangent {
        factors = Factors.NONE;
        double[] plain = tangent.shift(diagonal.relaxed(shift));
        try {
            decompose(isSymmetric() ? Pivoting.SYMMETRIC : Pivoting.DIAGONAL);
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
        DofMap dofs = assembler.cells().dofs();
        return SingularTangent.of(
                dofs,
                assembler.dofNear(cause.unknown()),
                cause.nullVector().length > 0,
                new RigidMotions(dofs, tangent::timesUnconstrained, activeSet.constrained(), weights()).describe());
    }
}
