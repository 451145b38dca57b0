package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Job;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.BlockMatrix;
import org.pleat.sparse.BlockPattern;
import org.pleat.sparse.SparseLu;
import org.pleat.sparse.parallel.ThreadPool;

/** The discrete problem at one set of parameters: its residual and tangent, before any Dirichlet condition. */
public final class Assembler {
    private static final int HASHED_AT_ONCE = 1 << 14;

    private final Problem problem;
    private final List<Integer> quadratic;
    private final Signature signature;
    private final DofMap dofs;
    private final ThreadPool pool;
    private final Dissection dissection;
    private final MatrixPositions positions;
    private final CellLoop cells;
    private final Seams seams;
    private final JumpTerms jumps;
    private final NodalData nodalData;
    private final Loads loadIntegrator;
    private final double[] dirichletValues;
    private Constants constants;
    private double[][] kernelParameters = {};
    private double[][] restParameters = {};
    private double[] loads = {};
    private double[] rest = {};
    private int tangentVersion;
    private int penaltyVersion;

    /** @param backend is asked last, so that it may still be compiling */
    public Assembler(Problem problem, DofMap dofs, Supplier<Backend> backend, ThreadPool pool) {
        this.problem = problem;
        this.dofs = dofs;
        this.pool = pool;
        signature = problem.kernels().signature();
        quadratic = problem.kernels().generated().traits().quadratic();
        dissection = new Dissection(dofs, signature.scheme(), pool);
        positions = new MatrixPositions(dofs, dissection, pool);
        nodalData = new NodalData(problem, dofs);
        loadIntegrator = new Loads(problem, dofs);
        dirichletValues = new double[dofs.size()];
        constants = new Constants(problem, kernelParameters);
        cells = new CellLoop(problem, dofs, backend.get());
        seams = new Seams(cells, dissection);
        jumps = new JumpTerms(problem, cells);
    }

    public CellLoop cells() {
        return cells;
    }

    public BlockPattern pattern() {
        return dissection.pattern;
    }

    /** Must be called before anything is assembled. */
    public void setParameters(Parameters parameters) throws Fault {
        setParameters(parameters, parameters);
    }

    /** Gives the kernels parameters of their own, apart from those of the data, the rest state and the penalty. */
    public void setParameters(Parameters forKernels, Parameters parameters) throws Fault {
        if (!parameters.signature().equals(signature)) {
            throw new IllegalArgumentException("the parameters belong to another model");
        }
        double[][] numbers = Constants.numbers(problem, forKernels);
        if (!Arrays.deepEquals(numbers, kernelParameters)) {
            kernelParameters = numbers;
            constants = new Constants(problem, numbers);
            tangentVersion++;
        }
        double[][] forRest = Constants.numbers(problem, parameters);
        if (!Arrays.deepEquals(forRest, restParameters)) {
            restParameters = forRest;
            rest = nodalData.restValues(forRest);
            tangentVersion++;
        }
        if (jumps.updatePenalty(parameters, rest)) {
            penaltyVersion++;
            tangentVersion++;
        }
        jumps.holdSlopes(parameters);
        nodalData.holdValues(parameters, dirichletValues);
        loads = loadIntegrator.assemble(parameters);
    }

    /** A number that changes whenever new parameters may have changed the tangent at a given state. */
    public int tangentVersion() {
        return tangentVersion;
    }

    /** The live rest state. */
    public double[] rest() {
        return rest;
    }

    /** The live Dirichlet values, each in its place. */
    public double[] dirichletValues() {
        return dirichletValues;
    }

    /** The values that would be held at other parameters. */
    public double[] dirichletValuesAt(Parameters parameters) throws Fault {
        double[] values = new double[dirichletValues.length];
        nodalData.holdValues(parameters, values);
        return values;
    }

    /** The rest state, with the problem's starting guesses in it. */
    public double[] start(Parameters parameters) throws Fault {
        double[] values = rest.clone();
        nodalData.startValues(parameters, values);
        return values;
    }

    /** Internal forces minus loads. */
    public void residual(double[] values, double[] residual) throws Fault {
        Optional<Fault> inadmissible = diagnosis().brokenRequirement(displaced(values));
        if (inadmissible.isPresent()) {
            throw inadmissible.get();
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] = -loads[i];
        }
        cells.assemble(Quantity.RESIDUAL, displaced(values), constants, vector(residual), pool);
        if (!Vectors.allFinite(residual) || isBeyondALogarithm(values)) {
            throw diagnosis().notFinite(displaced(values)).orElseGet(() -> new Fault("the residual overflows"));
        }
    }

    private boolean isBeyondALogarithm(double[] values) {
        int terms = signature.terms().size();
        return problem.kernels().generated().traits().logarithmic()
                && !Vectors.allFinite(
                        cells.tabulate(Quantity.ENERGY, false, terms, displaced(values), constants, pool));
    }

    /** Adds the rate at which the density's share of the residual changes, given those of each zone's parameters. */
    public void addRate(double[] values, double[][] rates, double[] residualRate) {
        if (Arrays.stream(rates).flatMapToDouble(Arrays::stream).anyMatch(rate -> rate != 0)) {
            Constants changing = Constants.withRates(problem, kernelParameters, rates);
            cells.assemble(Quantity.RATE, displaced(values), changing, vector(residualRate), pool);
        }
    }

    /** For each row of the residual, the size of the terms that cancel in it, given the size of each field. */
    public double[] magnitudes(double[] values, double[] fieldSizes) {
        double[] magnitudes = new double[values.length];
        Arrays.setAll(magnitudes, i -> Math.abs(loads[i]));
        Constants sized = Constants.withSizes(problem, kernelParameters, fieldSizes);
        cells.assemble(Quantity.MAGNITUDES, displaced(values), sized, vector(magnitudes), pool);
        return magnitudes;
    }

    /** Whether the residual is the gradient of {@link #energy}: in the symmetric scheme, or without jump terms. */
    public boolean isSymmetric() {
        return scheme() == Scheme.SYMMETRIC || dofs.layout().bendingSlots().isEmpty();
    }

    /** The discrete energy, less the work of the loads. */
    public double energy(double[] values) {
        int entries = Quantity.ENERGY.size(signature, dofs.layout());
        return Arrays.stream(cells.tabulate(Quantity.ENERGY, true, entries, displaced(values), constants, pool))
                        .sum()
                - IntStream.range(0, values.length)
                        .mapToDouble(i -> loads[i] * values[i])
                        .sum();
    }

    private Scheme scheme() {
        return signature.scheme();
    }

    /** Room for a tangent. */
    public Tangent newTangent() {
        return new Tangent(new BlockMatrix(pattern()), dofs.size());
    }

    /** The derivative of the residual. If it is not finite, {@link #findFault} says why. */
    public void tangent(double[] values, Tangent tangent) {
        if (tangent.matrix.pattern() != pattern()) {
            throw new IllegalArgumentException("the tangent belongs to another assembler");
        }
        if (tangent.penaltyVersion != penaltyVersion) {
            seams.writeColumns(tangent.matrix.values(), pool);
            tangent.penaltyVersion = penaltyVersion;
        }
        cells.assemble(Quantity.TANGENT, displaced(values), constants, positions.into(tangent.matrix.values()), pool);
        if (scheme() == Scheme.SYMMETRIC && !dofs.layout().bendingSlots().isEmpty()) {
            tangent.matrix.symmetrise();
        }
    }

    /** What is wrong with a state, if anything is. */
    public Optional<Fault> findFault(double[] values) {
        return diagnosis()
                .brokenRequirement(displaced(values))
                .or(() -> diagnosis().notFinite(displaced(values)));
    }

    /** Plans the factorisation of this problem's tangents. */
    public SparseLu analyse() {
        return SparseLu.analyse(pattern(), dissection.forest, pool);
    }

    /** The degree of freedom that stands for one of the tangent's unknowns in a message. */
    int dofNear(int unknown) {
        return dissection.dofNear(unknown);
    }

    boolean isQuadraticIn(int slot) {
        return quadratic.contains(slot);
    }

    /** A hash of a matrix's entries that does not depend on the number of threads. */
    long hash(double[] entries) {
        long[] parts = new long[entries.length / HASHED_AT_ONCE + 1];
        pool.forEach(
                parts.length,
                (part, worker) -> parts[part] = Vectors.hash(
                        entries, part * HASHED_AT_ONCE, (int) Math.min(entries.length, (part + 1L) * HASHED_AT_ONCE)));
        return Arrays.stream(parts).reduce(0, Vectors::mix);
    }

    private double[] displaced(double[] values) {
        return cells.displaced(values, rest);
    }

    private Diagnosis diagnosis() {
        return new Diagnosis(cells, signature, constants, pool);
    }

    private Job.Scatter vector(double[] target) {
        if (target.length != dofs.size()) {
            throw new IllegalArgumentException("expected room for " + dofs.size() + " values, not " + target.length);
        }
        return Job.Scatter.vector(target);
    }
}
