package org.pleat.runtime.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.Unavailable;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Gradient;
import org.pleat.runtime.internal.fem.RegionChecks;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.internal.fem.Tangent;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.BlockPattern;
import org.pleat.sparse.SparseLu;
import org.pleat.sparse.parallel.ThreadPool;

/** A problem's residual and tangent as functions of its degrees of freedom, on a chosen back end. Its methods may throw {@link InadmissibleException}. */
public final class DiscreteProblem implements AutoCloseable {
    @FunctionalInterface
    private interface Work {
        void run() throws Fault, SingularTangent;
    }

    private final Problem problem;
    private final DofMap dofs;
    private final ThreadPool pool;
    private final Assembler assembler;
    private @Nullable Equations equations;

    /** Numbers and orders the degrees of freedom. The parameters are still to be set. */
    public DiscreteProblem(Problem problem, boolean vectorKernels, int threads) {
        this.problem = problem;
        pool = new ThreadPool(threads);
        assembler = new Assembler(
                problem, (code, count) -> vectorKernels ? Backends.vector(code) : Backends.java(code), pool);
        dofs = assembler.cells().dofs();
    }

    /** Checks that a problem's terms, hinges and slopes suit their regions, as a solver will. It throws {@link IllegalArgumentException} if not. */
    public static void check(Problem problem) {
        RegionChecks.run(problem);
    }

    /** Compiles the vector kernels, or else says why they cannot be had. If {@code PLEAT_KERNELS} demands them, it throws. */
    public static Optional<String> obstacleToVectorKernels(Kernels kernels) {
        if (Backends.choice() == Backends.Choice.JAVA) {
            return Optional.of("PLEAT_KERNELS is java");
        }
        try {
            Backends.vector(kernels.generated().cellKernel());
            return Optional.empty();
        } catch (Unavailable e) {
            if (Backends.choice() == Backends.Choice.NATIVE) {
                throw Backends.refusal(e);
            }
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Starts to compile C in the background, if a mesh of so many cells will need it. */
    public static void anticipate(Supplier<String> source, int tangentOperations, int cells) {
        Backends.anticipate(source, tangentOperations, cells);
    }

    public Mesh mesh() {
        return problem.mesh();
    }

    public Layout.Slot slotOf(int dof) {
        return dofs.slotOf(dof);
    }

    /** Gathers a cell's geometry and its values, with those of the known fields. A curved rest value is left out. */
    public void load(int index, double[] values, Cell cell) {
        dofs.load(index, assembler.coefficients().interpolated(values), cell);
    }

    /** The second are those of the boundary data, the loads and the penalty. */
    public void setParameters(Parameters forKernels, Parameters forData) {
        unchecked(() -> assembler.setParameters(forKernels, forData));
    }

    /** Sets the last accepted step, for the parameters that are set next. */
    public void setHistory(Parameters parameters, double[] values) {
        assembler.setHistory(new Coefficients.History(coefficientsAt(parameters), values));
    }

    public double[] rest() {
        return assembler.rest();
    }

    /** The rest state at other parameters than those that are set. */
    public double[] restAt(Parameters parameters) {
        return coefficientsAt(parameters).rest();
    }

    public double[] residual(double[] values) {
        double[] residual = new double[values.length];
        unchecked(() -> assembler.residual(values, residual));
        return residual;
    }

    public double[] tangentTimes(double[] values, double[] direction) {
        Tangent tangent = assembler.newTangent();
        assembler.tangent(values, tangent);
        return tangent.times(direction);
    }

    public double[] massTimes(double[] values, double[] rates) {
        return assembler.mass(values).times(rates);
    }

    /** The residual's rate, given those of the parameters. */
    public double[] rate(double[] values, double[] parameterRates) {
        double[] rate = new double[values.length];
        assembler.addRate(values, new double[][] {parameterRates}, rate);
        return rate;
    }

    /** The derivatives of weights · residual by a data field's values at its nodes. */
    public double[] byData(double[] values, double[] weights, Field.Component component) {
        Gradient gradient = new Gradient(problem, dofs);
        unchecked(() ->
                assembler.differentiate(values, new Equations.State(weights, new double[weights.length]), gradient));
        return entriesOf(component)
                .mapToDouble(entry -> gradient.byEntry[entry])
                .toArray();
    }

    /** A data field's values at its nodes. */
    public double[] data(Field.Component component) {
        return entriesOf(component)
                .mapToDouble(entry -> assembler.coefficients().valueAt(entry, rest()))
                .toArray();
    }

    /** Of each term. */
    public double[] energies(double[] values) {
        return assembler
                .discretisation()
                .energies(assembler.coefficients().interpolated(values), assembler.constants());
    }

    /** Computes every element tensor, and returns the first entry of each. */
    public double[] tabulate(Quantity quantity, boolean withFacets, double[] values) {
        return assembler
                .cells()
                .tabulate(
                        quantity,
                        withFacets,
                        1,
                        assembler.coefficients().interpolated(values),
                        assembler.constants(),
                        pool);
    }

    /** The symbolic factorisation, which the methods below need. */
    public void analyse() {
        equations = new Equations(assembler);
    }

    /** The floating-point operations of an LU factorisation of the tangent. */
    public double factorisationOperations() {
        try (SparseLu lu = assembler.analyse()) {
            return lu.flops();
        }
    }

    /** For each of the tangent's blocks, its number of unknowns and then the blocks that it couples with. */
    public List<int[]> couplings() {
        BlockPattern pattern = assembler.pattern();
        return IntStream.range(0, pattern.blocks())
                .mapToObj(block -> IntStream.concat(IntStream.of(pattern.blockSize(block)), pattern.neighboursOf(block))
                        .toArray())
                .toList();
    }

    public void assembleTangent(double[] values) {
        Objects.requireNonNull(equations).assemble(values);
    }

    public void factorise(double[] values) {
        unchecked(() -> Objects.requireNonNull(equations).factorise(values));
    }

    /** Newton's correction, by the last factors. */
    public double[] correction(double[] values, double[] residual) {
        return Objects.requireNonNull(equations).correction(new Equations.State(values, residual));
    }

    @Override
    public void close() {
        if (equations != null) {
            equations.close();
        }
        pool.close();
    }

    private IntStream entriesOf(Field.Component component) {
        return Arrays.stream(dofs.entriesOf(dofs.layout().firstSlot(component)));
    }

    private Coefficients coefficientsAt(Parameters parameters) {
        try {
            return assembler.discretisation().knownFields().at(parameters, null);
        } catch (Fault e) {
            throw new InadmissibleException(e);
        }
    }

    private static void unchecked(Work work) {
        try {
            work.run();
        } catch (Fault | SingularTangent e) {
            throw new InadmissibleException(e);
        }
    }
}
