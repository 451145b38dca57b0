package org.pleat.runtime.internal.fem;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.DenseBackends;
import org.pleat.runtime.internal.backend.Job;
import org.pleat.runtime.kernel.FunctionalKernel;
import org.pleat.runtime.kernel.GeneratedKernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Term;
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
    private final List<RegionLoop> regions;
    private final List<Function<double[], Job.Scatter>> regionPositions;
    private final KnownFields knownFields;
    private final Loads loadIntegrator;
    private final BitSet dirichlet;
    private final double[] dirichletValues;
    private Coefficients.@Nullable History history;
    private @Nullable Coefficients coefficients;
    private @Nullable Constants constants;
    private NodalData.Limits limits = NodalData.Limits.NONE;
    private double[] loads = {};
    private double[] rest = {};
    private int tangentVersion;
    private int penaltyVersion;

    /** @param backends is asked last for the cells' kernel, so that it may still be compiling */
    public Assembler(Problem problem, Backends.Chooser backends, ThreadPool pool) {
        this.problem = problem;
        this.pool = pool;
        GeneratedKernels kernels = problem.kernels().generated();
        signature = kernels.signature();
        quadratic = kernels.traits().quadratic();
        RegionChecks.run(problem);
        dofs = new DofMap(problem);
        regions = kernels.regionKernels().stream()
                .map(kernel -> new RegionLoop(problem, dofs, kernel, backends))
                .toList();
        List<int[]> pairs = regions.stream()
                .filter(region -> region.kernel.sides() == 2)
                .flatMap(region -> region.sites.stream())
                .map(site -> Arrays.stream(site.cells())
                        .map(cell -> dofs.schedule.rankOf[cell])
                        .toArray())
                .toList();
        dissection = new Dissection(dofs, signature.scheme(), pairs, pool);
        positions = new MatrixPositions(dofs, dissection, pool);
        regionPositions = regions.stream().map(positions::of).toList();
        knownFields = new KnownFields(problem, dofs);
        loadIntegrator = new Loads(problem, dofs);
        dirichlet = NodalData.dirichletDofs(problem, dofs);
        dirichletValues = new double[dofs.size()];
        cells = new CellLoop(
                problem, dofs, backends.of(kernels.cellKernel(), problem.mesh().cellCount()));
        seams = new Seams(cells, dissection);
        jumps = new JumpTerms(problem, cells);
    }

    /** What solutions need of this assembler. It outlives the threads. */
    public Discretisation discretisation() {
        return new Discretisation(cells, regions, knownFields, dirichlet);
    }

    /** Those of the last parameters. */
    public Coefficients coefficients() {
        return requireNonNull(coefficients);
    }

    /** Sets the last accepted step, for the parameters that are set next. Without one, that is the rest state. */
    public void setHistory(Coefficients.@Nullable History last) {
        history = last;
    }

    /** The bounds at the last parameters. */
    public NodalData.Limits limits() {
        return limits;
    }

    public Problem problem() {
        return problem;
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
        Coefficients next = knownFields.at(parameters, history);
        Constants prepared = next.constants(forKernels);
        if (coefficients == null || !next.hasFieldsOf(coefficients) || !prepared.isSameAs(constants())) {
            rest = next.rest();
            tangentVersion++;
        }
        coefficients = next;
        constants = prepared;
        for (RegionLoop region : regions) {
            region.requireEqualParameters(prepared);
        }
        if (jumps.updatePenalty(next)) {
            penaltyVersion++;
            tangentVersion++;
        }
        jumps.holdSlopes(next);
        NodalData nodal = new NodalData(next);
        nodal.holdValues(dirichletValues);
        limits = nodal.limits();
        nodal.requireWithin(limits, dirichlet, dirichletValues);
        loads = loadIntegrator.assemble(next);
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

    /** The rest state, with the problem's starting guesses in it. */
    public double[] start() throws Fault {
        double[] values = rest.clone();
        new NodalData(coefficients()).startValues(values);
        return values;
    }

    /** Internal forces minus loads. */
    public void residual(double[] values, double[] residual) throws Fault {
        double[] entries = coefficients().interpolated(values);
        Optional<Fault> inadmissible = diagnosis().brokenRequirement(entries);
        if (inadmissible.isPresent()) {
            throw inadmissible.get();
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] = -loads[i];
        }
        addVector(Quantity.RESIDUAL, entries, constants(), residual);
        // A logarithm's derivative is finite beyond its domain.
        if (!Vectors.allFinite(residual)
                || (problem.kernels().generated().traits().logarithmic()
                        && !Double.isFinite(storedEnergy(entries, false)))) {
            throw diagnosis().notFinite(entries).orElseGet(() -> new Fault("the residual overflows"));
        }
    }

    /** Adds the rate at which the density's share of the residual changes, given those of each zone's parameters. */
    public void addRate(double[] values, double[][] rates, double[] residualRate) {
        if (Arrays.stream(rates).flatMapToDouble(Arrays::stream).anyMatch(rate -> rate != 0)) {
            addVector(
                    Quantity.RATE,
                    coefficients().interpolated(values),
                    constants().withRates(rates),
                    residualRate);
        }
    }

    /**
     * Adds the derivatives of z · r and of the held values by the data, and by the parameters other than through the kernels' own,
     * for which there is {@link #addRate}.
     *
     * @param adjoint what {@link Refinement#adjoint} gives
     */
    public void differentiate(double[] values, Equations.State adjoint, Gradient gradient) throws Fault {
        double[] entries = coefficients().interpolated(values);
        Stream.<ElementLoop>concat(Stream.of(cells), regions.stream())
                .forEach(loop -> addByData(loop, entries, adjoint.values(), gradient.byEntry));
        jumps.differentiate(coefficients(), entries, constants(), adjoint.values(), gradient, pool);
        loadIntegrator.differentiate(coefficients(), adjoint.values(), gradient);
        new NodalData(coefficients()).differentiate(adjoint.residual(), gradient);
        knownFields.differentiate(coefficients(), gradient);
    }

    /** One integral of an objective: over some cells, or over the region of a term. */
    public FunctionalLoop functional(FunctionalKernel kernel, Subdomain chosen, @Nullable Term term) {
        ElementLoop loop = term == null
                ? cells
                : regions.stream()
                        .filter(region -> region.kernel.term().equals(term))
                        .findFirst()
                        .orElseThrow();
        return new FunctionalLoop(
                loop,
                Backends.prepare(kernel.code(), loop.count()).get(),
                kernel.energies(),
                chosen,
                problem.zones(),
                pool);
    }

    /** For each row of the residual, the size of the terms that cancel in it, given the size of each field. */
    public double[] magnitudes(double[] values, double[] fieldSizes) {
        double[] magnitudes = new double[values.length];
        Arrays.setAll(magnitudes, i -> Math.abs(loads[i]));
        addVector(
                Quantity.MAGNITUDES,
                coefficients().interpolated(values),
                constants().withSizes(fieldSizes),
                magnitudes);
        return magnitudes;
    }

    /** Whether the residual is the gradient of {@link #energy}: in the symmetric scheme, or without jump terms. */
    public boolean isSymmetric() {
        return signature.scheme() == Scheme.SYMMETRIC
                || dofs.layout().bendingSlots().isEmpty();
    }

    /** The discrete energy, less the work of the loads. */
    public double energy(double[] values) {
        return storedEnergy(coefficients().interpolated(values), true)
                - IntStream.range(0, values.length)
                        .mapToDouble(i -> loads[i] * values[i])
                        .sum();
    }

    /** The kinetic energy's second derivative by the rates, on the tangent's pattern. */
    public Mass mass(double[] values) {
        BlockMatrix matrix = new BlockMatrix(pattern());
        addMatrix(Quantity.MASS, values, matrix);
        return new Mass(matrix);
    }

    /** The constants that the kernels have. */
    public Constants constants() {
        return requireNonNull(constants);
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
        addMatrix(Quantity.TANGENT, values, tangent.matrix);
        if (signature.scheme() == Scheme.SYMMETRIC
                && !dofs.layout().bendingSlots().isEmpty()) {
            tangent.matrix.symmetrise();
        }
    }

    /** What is wrong with a state, if anything is. */
    public Optional<Fault> findFault(double[] values) {
        double[] entries = coefficients().interpolated(values);
        return diagnosis().brokenRequirement(entries).or(() -> diagnosis().notFinite(entries));
    }

    /** Plans the factorisation of this problem's tangents. */
    public SparseLu analyse() {
        return SparseLu.analyse(pattern(), dissection.forest, pool, DenseBackends.chosen());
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

    private double storedEnergy(double[] entries, boolean withJumpTerms) {
        double[] ofRegions = new double[signature.terms().size()];
        regions.forEach(region -> region.addEnergy(entries, constants(), ofRegions));
        double[] ofCells =
                cells.tabulate(Quantity.ENERGY, withJumpTerms, ofRegions.length + 1, entries, constants(), pool);
        return Arrays.stream(ofCells).sum() + Arrays.stream(ofRegions).sum();
    }

    private void addMatrix(Quantity quantity, double[] values, BlockMatrix matrix) {
        double[] entries = coefficients().interpolated(values);
        cells.assemble(quantity, entries, constants(), positions.into(matrix.values()), pool);
        for (int i = 0; i < regions.size(); i++) {
            regions.get(i)
                    .run(quantity, entries, constants(), regionPositions.get(i).apply(matrix.values()));
        }
    }

    private void addByData(ElementLoop loop, double[] entries, double[] adjoint, double[] byEntry) {
        int rows = loop.rows();
        int columns = loop.nodalValues() - rows;
        if (signature.data().isEmpty()) {
            return;
        }
        double[] tensors =
                loop.store(loop.backend(), Quantity.DATA_TANGENT, rows * columns, entries, constants()::of, pool);
        double[] local = new double[rows];
        for (int element = 0, at = 0; element < loop.count(); element++) {
            for (int row = 0; row < rows; row++) {
                local[row] = adjoint[dofs.dofOf(loop.entry(element, row))];
            }
            for (int column = 0; column < columns; column++) {
                double sum = 0;
                for (int row = 0; row < rows; row++) {
                    sum += local[row] * tensors[at++];
                }
                byEntry[loop.entry(element, rows + column)] += sum;
            }
        }
    }

    private Diagnosis diagnosis() {
        return new Diagnosis(cells, regions, signature, constants(), pool);
    }

    private void addVector(Quantity quantity, double[] entries, Constants prepared, double[] target) {
        if (target.length != dofs.size()) {
            throw new IllegalArgumentException("expected room for " + dofs.size() + " values, not " + target.length);
        }
        cells.assemble(quantity, entries, prepared, Job.Scatter.vector(target, dofs.patchDofs), pool);
        regions.forEach(region -> region.addVector(quantity, entries, prepared, target));
    }
}
