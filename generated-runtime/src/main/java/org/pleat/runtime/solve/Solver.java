package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.DenseBackends;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Capacity;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.kernel.BackendException;
import org.pleat.runtime.kernel.FunctionalKernel;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.TooLargeException;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * Finds equilibria of one problem, for any parameters. It holds threads and native memory, so close it; its solutions
 * stay usable. One thread at a time may use it. If that is interrupted, a solve ends with a {@link java.util.concurrent.CancellationException}.
 */
public final class Solver implements AutoCloseable {
    private static final int MOST_CARRYING_STEPS = 20;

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
     * @throws IllegalArgumentException if a term, a hinge or a slope does not suit its region
     * @throws TooLargeException before the memory is taken that the problem would need
     */
    public Solver(Problem problem, SolverOptions options) {
        Capacity.requireCountable(problem.mesh(), problem.kernels().signature());
        // This starts the compiler, which then works while the unknowns are numbered.
        Supplier<Backend> unused = Backends.prepare(
                problem.kernels().generated().cellKernel(), problem.mesh().cellCount());
        DenseBackends.preload();
        this.problem = problem;
        this.options = options;
        pool = new ThreadPool(options.threads());
        try {
            assembler = new Assembler(
                    problem, (code, count) -> Backends.prepare(code, count).get(), pool);
            discretisation = assembler.discretisation();
            equations = new Equations(assembler);
            norms = new FieldNorms(
                    discretisation.dofs(), problem.kernels().signature().fields());
        } catch (ArithmeticException overflow) {
            throw new TooLargeException(
                    "the tangent would have more than the limit of " + Integer.MAX_VALUE + " entries");
        }
    }

    /** Starts to load the dense algebra in the background, so that the first solver need not wait for it. */
    public static void preload() {
        DenseBackends.preload();
    }

    /** What does the dense algebra of the factorisations, in words. */
    public static String denseAlgebra() {
        return DenseBackends.chosen().description();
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

    /** Solves from another solution of the same model on the same mesh, which is also what {@code previous} means. */
    public Solution solve(Parameters parameters, Solution start) {
        if (!start.mesh().equals(problem.mesh())
                || !start.signature()
                        .fields()
                        .equals(problem.kernels().signature().fields())
                || start.values().length != unknowns()) {
            throw new IllegalArgumentException("the starting solution has another mesh or other fields");
        }
        return solveFrom(start, parameters);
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
        Supplier<Equilibrium> first = () -> find(corrector, null, path.start(), " at " + path.label(path.start()));
        if (problem.isIncremental()) {
            new Increments(discretisation, corrector, path.suiting(problem), listener).follow(first);
        } else {
            new PathFollower(discretisation, corrector, path, listener).follow(first.get());
        }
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

        if (problem.isIncremental()) {
            new Increments(discretisation, correctorFor(path.parameters()), path.suiting(problem), listener)
                    .resume(from);
        } else {
            new PathFollower(discretisation, correctorFor(path.parameters()), path, listener).resume(from);
        }
    }

    /**
     * How one of this solver's solutions changes with a parameter. The factors that found it serve for all
     * parameters, and each costs a few substitutions. A path's listener may call this.
     *
     * <p>Differences step by 1e-4 of the value, and lose digits if that is tiny beside the parameter's natural scale. The other
     * {@code sensitivity} then takes the scale: {@code t -> parameters.with(k, value + scale * t)}, at 0.
     *
     * @throws IllegalArgumentException if the energy uses the parameter, and the kernels lack the derivatives by it, or if {@code previous} is used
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
            return new Sensitivity(correctorFor(parameters), solution, parameters, value);
        } catch (Fault | SingularTangent e) {
            throw new ConvergenceException("the solution has no derivative: " + e.getMessage(), null);
        }
    }

    /**
     * The lowest modes of vibration about one of this solver's solutions, by rising frequency. Held values and active bounds stay
     * put. A path's listener may call this.
     *
     * @throws IllegalArgumentException if the model has no kinetic energy, or the mesh has fewer modes
     * @throws ConvergenceException if they cannot be found
     */
    public List<NaturalMode> modes(Solution solution, int count) {
        if (problem.kernels().signature().kinetic().isEmpty() || count < 1) {
            throw new IllegalArgumentException(
                    count < 1
                            ? "ask for at least one mode, not " + count
                            : "modes of vibration need a kinetic energy in the model");
        }
        try {
            return new Vibration(correctorFor(unused -> solution.parameters()), solution).lowest(count);
        } catch (Fault | Failure e) {
            throw new ConvergenceException("the modes of vibration cannot be found: " + e.getMessage(), null);
        }
    }

    /**
     * Carries one of this solver's solutions along its branch, as the parameters go from its own, at 0, to those at 1.
     *
     * @throws ConvergenceException if the branch ends, changes its stability, or needs many steps
     */
    @Internal
    public Solution carry(Solution start, DoubleFunction<Parameters> parameters) {
        Parameters end = parameters.apply(1);
        try {
            Continuation continuation = new Continuation(
                    correctorFor(share -> share == 1 ? end : parameters.apply(share)),
                    Continuation.Purpose.REACH,
                    start.result().atLoad(0),
                    1);
            int unstable = continuation.here().unstableModes();
            for (int steps = 0; continuation.here().load() != 1; steps++) {
                Step.Kind kind = continuation.advance(1).kind();
                if (kind != Step.Kind.REGULAR
                        || continuation.here().unstableModes() != unstable
                        || steps == MOST_CARRYING_STEPS) {
                    throw new Failure(
                            Failure.Kind.TURNS_BACK,
                            kind == Step.Kind.LIMIT_POINT
                                    ? "the branch ends at a limit point"
                                    : steps == MOST_CARRYING_STEPS
                                            ? "the state changes too much"
                                            : "the state passes a bifurcation");
                }
            }
            return Solution.of(discretisation, end, null, continuation.here().equilibrium());
        } catch (Fault | Failure e) {
            throw new ConvergenceException(String.valueOf(e.getMessage()), null);
        }
    }

    /** The rest state with the data at some parameters, dressed as a solution so that they can be read. */
    @Internal
    public Solution atRest(Parameters parameters) {
        try {
            double[] rest = discretisation.knownFields().at(parameters, null).rest();
            return Solution.of(
                    discretisation, parameters, null, Equilibrium.standingFor(new Equations.State(rest, rest)));
        } catch (Fault e) {
            throw new ConvergenceException(String.valueOf(e.getMessage()), null);
        }
    }

    /** Starts the gradient of a functional of one of this solver's solutions. */
    @Internal
    public Adjoint adjoint(Solution solution) {
        return new Adjoint(correctorFor(unused -> solution.parameters()), solution);
    }

    /** An integral over some cells or, if there is a term, over its facets or points. */
    @Internal
    public Functional functional(FunctionalKernel kernel, Subdomain cells, @Nullable Term term) {
        return new Functional(assembler.functional(kernel, cells, term));
    }

    /** The inner product of a data field's nodal values, with the length that weighs its gradient. */
    @Internal
    public SobolevProduct innerProduct(Field data, double length) {
        return new SobolevProduct(discretisation.dofs(), data, length);
    }

    @Override
    public void close() {
        equations.close();
        pool.close();
    }

    private Corrector correctorFor(DoubleFunction<Parameters> parameters) {
        return new Corrector(equations, norms, options, load -> equations.setParameters(parameters.apply(load)));
    }

    private Solution solveFrom(@Nullable Solution start, Parameters parameters) {
        Corrector corrector = correctorFor(unused -> parameters);
        try {
            Coefficients.History history = start == null || !problem.isIncremental()
                    ? null
                    : new Coefficients.History(
                            discretisation.knownFields().at(start.parameters(), null), start.values());
            corrector.follow(history);
            Equilibrium found = find(corrector, start == null ? null : start.values(), 0, "");
            String warning =
                    Warnings.unstable(PathPoint.at(corrector, found, 0, false).unstableModes());
            return Solution.of(discretisation, parameters, history, warning.isEmpty() ? found : found.warning(warning));
        } catch (Fault | Failure e) {
            throw new ConvergenceException("no convergence: " + e.getMessage(), null);
        }
    }

    private Equilibrium find(Corrector corrector, double @Nullable [] start, double load, String where) {
        try {
            corrector.apply(load);
            return new GlobalNewton(corrector, problem.kernels().signature().scheme() == Scheme.SYMMETRIC)
                    .solve(Corrector.point(start == null ? guess() : start, load));
        } catch (Fault | Failure e) {
            throw new ConvergenceException("no convergence" + where + ": " + e.getMessage(), null);
        }
    }

    private double[] guess() throws Fault {
        double[] guess = assembler.start();
        if (problem.startsInTwoStages()) {
            new TwoStageGuess(problem, discretisation.dofs(), assembler, norms, options)
                    .improve(guess, discretisation.dirichlet());
        }
        return guess;
    }
}
