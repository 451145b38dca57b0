package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Capacity;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.NodalData;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.kernel.BackendException;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.TooLargeException;
import org.pleat.sparse.SparseLu;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * Finds equilibria of one problem, for any parameters. It holds threads and native memory, so close it; its solutions
 * stay usable. One thread at a time may use it. If that is interrupted, a solve ends with a {@link java.util.concurrent.CancellationException}.
 */
public final class Solver implements AutoCloseable {
    private final Problem problem;

    private final ThreadPool pool;
    private final Discretisation discretisation;
    private final Assembler assembler;
    private final Equations equations;
    private final FieldNorms norms;
    private final SolverOptions options;

    /** A solver with the default options. */
    public Solver(Problem problem) {
        this(problem, SolverOptions.defaults());
    }

    /**
     * Numbers the unknowns, analyses the tangent, and compiles the vector kernels if they pay and are not in the cache.
     *
     * @throws BackendException if {@code PLEAT_KERNELS} asks for kernels that cannot be had
     * @throws TooLargeException before the memory is taken that the problem would need
     */
    public Solver(Problem problem, SolverOptions options) {
        Capacity.requireCountable(problem.mesh(), problem.kernels().signature());
        Supplier<Backend> backend =
                Backends.prepare(problem.kernels().generated(), problem.mesh().cellCount());
        SparseLu.preload();
        this.problem = problem;
        this.options = options;
        pool = new ThreadPool(options.threads());
        try {
            DofMap dofs = new DofMap(problem.mesh(), problem.kernels().signature());
            assembler = new Assembler(problem, dofs, backend, pool);
            discretisation = new Discretisation(problem, assembler.cells(), NodalData.dirichletDofs(problem, dofs));
            equations = new Equations(assembler, discretisation.dirichlet(), assembler.dirichletValues());
            norms = new FieldNorms(dofs, problem.kernels().signature().fields());
        } catch (ArithmeticException overflow) {
            throw new TooLargeException(
                    "the tangent would have more than the limit of " + Integer.MAX_VALUE + " entries");
        }
    }

    /** Starts to load OpenBLAS in the background, so that the first solver need not wait for it. */
    public static void preload() {
        SparseLu.preload();
    }

    /** What does the dense algebra of the factorisations, in words. */
    public static String denseAlgebra() {
        return SparseLu.denseBackend();
    }

    /** The number of unknowns, held ones included. */
    public int unknowns() {
        return discretisation.dofs().size();
    }

    /** Which kernels assemble, in words: {@code Java kernels}, or such as {@code vector kernels (4 lanes, GCC 12)}. */
    public String backend() {
        return assembler.cells().backend().description();
    }

    /** How many tangents this solver has factorised so far. */
    public int factorisations() {
        return equations.factorisations();
    }

    /**
     * Solves from the problem's starting guess.
     *
     * @throws ConvergenceException if no equilibrium is found
     */
    public Solution solve(Parameters parameters) {
        return solveFrom(null, parameters);
    }

    /** Solves from another solution of the same model on the same mesh. */
    public Solution solve(Parameters parameters, Solution start) {
        if (!start.mesh().equals(problem.mesh())
                || !start.signature()
                        .fields()
                        .equals(problem.kernels().signature().fields())) {
            throw new IllegalArgumentException("the starting solution has another mesh or other fields");
        }
        return solveFrom(start.values(), parameters);
    }

    /** Follows a path, and returns the solution at each of its values. */
    public List<Solution> follow(LoadPath path) {
        List<Solution> solutions = new ArrayList<>();
        follow(path, step -> {
            if (step.reported()) {
                solutions.add(step.solution());
            }
        });
        return solutions;
    }

    /**
     * Follows a path, and hands over each step as soon as it has converged.
     *
     * @throws ConvergenceException if the path cannot be followed to its end
     */
    public void follow(LoadPath path, Consumer<Step> listener) {
        Corrector corrector = correctorFor(path.parameters());
        Equilibrium first = find(
                corrector,
                null,
                path.start(),
                path.parameters().apply(path.start()),
                " at " + path.label(path.start()));
        new PathFollower(discretisation, corrector, path, listener).follow(first);
    }

    /**
     * The step of this problem and this path that {@link Step#toBytes} saved.
     *
     * @throws IllegalArgumentException if the bytes are damaged, or do not fit
     */
    public Step restore(LoadPath path, byte[] checkpoint) {
        try {
            return Checkpoints.read(checkpoint, path, discretisation, correctorFor(path.parameters()));
        } catch (Fault e) {
            throw new IllegalArgumentException("the checkpoint does not fit the problem: " + e.getMessage(), e);
        }
    }

    /** Hands over the steps that {@link #follow(LoadPath, Consumer)} would have after this one, the same to the bit. */
    public void resume(LoadPath path, Step from, Consumer<Step> listener) {
        if (!from.isResumable()) {
            throw new IllegalArgumentException("a path cannot be resumed from this step");
        }
        new PathFollower(discretisation, correctorFor(path.parameters()), path, listener).resume(from);
    }

    /**
     * How one of this solver's solutions changes with a parameter. The factors that found it serve for all
     * parameters, and each costs a few substitutions. A path's listener may call this.
     *
     * @throws IllegalArgumentException if the energy uses the parameter, and the kernels lack the derivatives by it
     * @throws ConvergenceException at a critical point, where there is no derivative
     */
    public Sensitivity sensitivity(Solution solution, Parameter parameter) {
        return sensitivity(
                solution,
                value -> solution.parameters().with(parameter, value),
                solution.parameters().get(parameter));
    }

    /** Like the other {@code sensitivity}, for parameters that follow a number, and are the solution's at the given value. */
    public Sensitivity sensitivity(Solution solution, DoubleFunction<Parameters> parameters, double value) {
        try {
            return new Sensitivity(discretisation, assembler, equations, solution, parameters, value);
        } catch (Fault | SingularTangent e) {
            throw new ConvergenceException("the solution has no derivative: " + e.getMessage(), null);
        }
    }

    @Override
    public void close() {
        equations.close();
        pool.close();
    }

    private Corrector correctorFor(DoubleFunction<Parameters> parameters) {
        return new Corrector(equations, norms, options, load -> equations.setParameters(parameters.apply(load)));
    }

    private Solution solveFrom(double @Nullable [] start, Parameters parameters) {
        Corrector corrector = correctorFor(unused -> parameters);
        Equilibrium found = find(corrector, start, 0, parameters, "");
        try {
            String warning =
                    Warnings.unstable(PathPoint.at(corrector, found, 0, false).unstableModes());
            return discretisation.solution(warning.isEmpty() ? found : found.warning(warning), parameters);
        } catch (Failure e) {
            throw new ConvergenceException("no convergence: " + e.getMessage(), null);
        }
    }

    private Equilibrium find(
            Corrector corrector, double @Nullable [] start, double load, Parameters parameters, String where) {
        try {
            corrector.apply(load);
            return new GlobalNewton(corrector, problem.kernels().signature().scheme() == Scheme.SYMMETRIC)
                    .solve(Corrector.point(start == null ? guess(parameters) : start, load));
        } catch (Fault | Failure e) {
            throw new ConvergenceException("no convergence" + where + ": " + e.getMessage(), null);
        }
    }

    private double[] guess(Parameters parameters) throws Fault {
        double[] guess = assembler.start(parameters);
        if (problem.startsInTwoStages()) {
            new TwoStageGuess(problem, discretisation.dofs(), assembler, norms, options)
                    .improve(guess, parameters, discretisation.dirichlet());
        }
        return guess;
    }
}
