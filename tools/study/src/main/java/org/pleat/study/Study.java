package org.pleat.study;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.generator.verify.Finding;
import org.pleat.generator.verify.Verification;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.design.DesignRunner;
import org.pleat.study.internal.fit.FitRunner;
import org.pleat.study.internal.run.Progress;
import org.pleat.study.internal.run.Release;
import org.pleat.study.internal.run.ResultFolder;
import org.pleat.study.internal.run.Runner;
import org.pleat.study.internal.sweep.SweepRunner;
import org.pleat.study.internal.sweep.Threads;
import org.pleat.study.plan.Fit;
import org.pleat.study.plan.Scheduler;
import org.pleat.study.plan.Sweep;
import org.pleat.study.result.DesignResult;
import org.pleat.study.result.FitResult;
import org.pleat.study.result.RunResult;
import org.pleat.study.result.SweepResult;
import org.pleat.study.result.UnsolvedException;

/**
 * Runs, sweeps, fits or designs a case. It is immutable.
 *
 * <pre>{@code
 * RunResult result = Study.of(Case.read(file).set("parameters.d3=0.2")).run();
 * double[] force = result.path().numbers("force");
 * }</pre>
 *
 * <p>Each of these throws {@link InputException} for bad input, {@link UnsolvedException} if it does not converge, and
 * {@link java.util.concurrent.CancellationException} once its thread is interrupted.
 */
public final class Study {
    /** A case in the runtime's terms, for a {@link Solver} of one's own. */
    public record Posed(Problem problem, Parameters parameters) {}

    private static final int MOST_THREADS = 1024;

    private final Case input;
    private final @Nullable Path out;
    private final int threads;
    private final boolean resume;
    private final boolean keepsStates;
    private final Listener listener;

    private Study(Case input, @Nullable Path out, int threads, boolean resume, boolean keepsStates, Listener listener) {
        this.input = input;
        this.out = out;
        this.threads = threads;
        this.resume = resume;
        this.keepsStates = keepsStates;
        this.listener = listener;
    }

    /** A study on all cores, which writes and says nothing. */
    public static Study of(Case input) {
        return new Study(
                input, null, Runtime.getRuntime().availableProcessors(), false, true, (seconds, message) -> {});
    }

    /** Pleat's. */
    public static String version() {
        return Release.VERSION;
    }

    /** Also writes the results, as they come. They replace what Pleat wrote into that folder before, and nothing else. */
    public Study withOut(Path folder) {
        return new Study(input, folder, threads, resume, keepsStates, listener);
    }

    /** The results do not depend on it. */
    public Study withThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new InputException("`threads` must be from 1 to " + MOST_THREADS + ", not " + count);
        }
        return new Study(input, out, count, resume, keepsStates, listener);
    }

    /** Whether a run, a sweep or a design goes on from what the folder of {@link #withOut} holds. */
    public Study withResume(boolean value) {
        return new Study(input, out, threads, value, keepsStates, listener);
    }

    /** Whether a run returns the state of each reported step, at up to 80 bytes for each degree of freedom. It does by default. */
    public Study withStates(boolean value) {
        return new Study(input, out, threads, resume, value, listener);
    }

    public Study withListener(Listener value) {
        return new Study(input, out, threads, resume, keepsStates, value);
    }

    /** Solves the case, along its path if it has one. */
    public RunResult run() {
        Solver.preload();
        Progress progress = new Progress(listener::progress);
        Simulation simulation = Simulation.of(
                input.parse(),
                Generator.standard(),
                () -> progress.say("generating kernels; later runs take them from the cache"));
        return into(
                Runner.FILES, folder -> new Runner(simulation, folder, progress).execute(threads, resume, keepsStates));
    }

    /** Solves the case for many values of its parameters, a design on each thread. It fails only if every design does. */
    public SweepResult sweep(Sweep plan) {
        return sweep(plan, new Threads(threads));
    }

    /** Like the other {@code sweep}, elsewhere than on this study's threads. */
    public SweepResult sweep(Sweep plan, Scheduler scheduler) {
        SweepRunner runner = new SweepRunner(input.parse(), plan, new Progress(listener::progress));
        return into(SweepRunner.FILES, folder -> runner.execute(folder, scheduler, resume));
    }

    /** Fits parameters to measured curves, by least squares. */
    public FitResult fit(Fit plan) {
        FitRunner runner = new FitRunner(input.parse(), plan, threads, new Progress(listener::progress));
        return into(FitRunner.FILES, runner::execute);
    }

    /** Optimises what the case's {@code [design]} sets free, and runs the best design. */
    public DesignResult design() {
        Solver.preload();
        DesignRunner runner = new DesignRunner(input.parse(), threads, new Progress(listener::progress));
        return into(runner.files(), folder -> runner.execute(folder, resume));
    }

    /** Proves the derivatives of a design's measures, and runs a Taylor test of its gradients. It writes nothing, and hands over each finding as it comes. */
    public Verification checkDesign(Consumer<Finding> findings) {
        try {
            return new DesignRunner(input.parse(), threads, new Progress(listener::progress)).check(findings);
        } catch (ConvergenceException e) {
            throw new UnsolvedException(String.valueOf(e.getMessage()), null);
        }
    }

    /** The case with its path's parameter at a value, which is ignored if it has no path. */
    public Posed pose(double load) {
        Simulation simulation = Simulation.of(input.parse(), Generator.standard(), () -> {});
        return new Posed(simulation.problem(), simulation.parametersAt(load));
    }

    private <T> T into(Pattern files, Function<ResultFolder, T> work) {
        if (resume && out == null) {
            throw new InputException("`resume` needs `out`, the folder of the earlier results");
        }
        try (ResultFolder folder = out == null ? ResultFolder.NONE : ResultFolder.open(out, files)) {
            return work.apply(folder);
        } catch (ConvergenceException e) {
            throw new UnsolvedException(String.valueOf(e.getMessage()), null);
        }
    }
}
