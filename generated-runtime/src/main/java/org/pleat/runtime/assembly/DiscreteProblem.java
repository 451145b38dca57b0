package org.pleat.runtime.assembly;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.Unavailable;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.NodalData;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.internal.fem.Tangent;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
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
    private @Nullable Constants constants;
    private @Nullable Equations equations;

    /** Numbers and orders the degrees of freedom. The parameters are still to be set. */
    public DiscreteProblem(Problem problem, boolean vectorKernels, int threads) {
        this.problem = problem;
        Kernels kernels = problem.kernels();
        dofs = new DofMap(problem.mesh(), kernels.signature());
        pool = new ThreadPool(threads);
        assembler = new Assembler(
                problem,
                dofs,
                () -> vectorKernels ? Backends.vector(kernels.generated()) : Backends.java(kernels.generated()),
                pool);
    }

    /** Compiles the vector kernels, or else says why they cannot be had. If {@code PLEAT_KERNELS} demands them, it throws. */
    public static Optional<String> obstacleToVectorKernels(Kernels kernels) {
        if (Backends.choice() == Backends.Choice.JAVA) {
            return Optional.of("PLEAT_KERNELS is java");
        }
        try {
            Backends.vector(kernels.generated());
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

    /** Gathers a cell's geometry and values. */
    public void load(int index, double[] values, Cell cell) {
        dofs.load(index, values, cell);
    }

    /** The second are those of the boundary data, the loads and the penalty. */
    public void setParameters(Parameters forKernels, Parameters forData) {
        unchecked(() -> {
            assembler.setParameters(forKernels, forData);
            constants = new Constants(problem, Constants.numbers(problem, forKernels));
        });
    }

    public double[] rest() {
        return assembler.rest();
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

    /** The residual's rate, given those of the parameters. */
    public double[] rate(double[] values, double[] parameterRates) {
        double[] rate = new double[values.length];
        assembler.addRate(values, new double[][] {parameterRates}, rate);
        return rate;
    }

    /** Of each term. */
    public double[] energies(double[] values) {
        return assembler.cells().energies(values, Objects.requireNonNull(constants));
    }

    /** Computes every element tensor, and returns the first entry of each. */
    public double[] tabulate(Quantity quantity, boolean withFacets, double[] values) {
        return assembler.cells().tabulate(quantity, withFacets, 1, values, Objects.requireNonNull(constants), pool);
    }

    /** The symbolic factorisation, which the methods below need. */
    public void analyse() {
        equations = new Equations(assembler, NodalData.dirichletDofs(problem, dofs), assembler.dirichletValues());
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

    private static void unchecked(Work work) {
        try {
            work.run();
        } catch (Fault | SingularTangent e) {
            throw new InadmissibleException(e);
        }
    }
}
