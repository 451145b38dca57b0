package org.pleat.study.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.solve.Iteration;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.runtime.text.Numbers;
import org.pleat.study.internal.cases.OutputPlugin;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.result.RunResult;
import org.pleat.study.result.UnsolvedException;
import org.pleat.templates.RunReport;

/** One simulation from its first solve to its table of results. */
public final class Runner {

    /** The names of all the files that a run may write. */
    public static final Pattern FILES = Pattern.compile(
            "report\\.html|(path|steps|critical)\\.csv|solution\\.pvd|solution_\\d+\\.vtu|" + CheckpointFiles.NAMES
                    + OutputPlugin.ALL.stream()
                            .map(plugin -> "|" + plugin.files())
                            .collect(Collectors.joining()));

    private final Simulation simulation;
    private final Progress progress;
    private final ResultFolder folder;

    public Runner(Simulation simulation, ResultFolder folder, Progress progress) {
        this.simulation = simulation;
        this.progress = progress;
        this.folder = folder;
    }

    /**
     * Solves, and writes the results.
     *
     * @throws UnsolvedException after everything that did converge has been written
     */
    public RunResult execute(int threads, boolean resume, boolean keepsStates) {
        RunReport.preload();
        Timings timings = new Timings(progress);
        timings.charge("Case and kernels");
        simulation.file().notices().forEach(notice -> progress.say("note: " + notice));
        List<String> warnings = new ArrayList<>(simulation.file().warnings());
        warnings.forEach(warning -> progress.say("warning: " + warning));
        Recorder recorder;
        Map<String, String> highlights = new LinkedHashMap<>();
        ConvergenceException failure;
        try (Solver solver =
                new Solver(simulation.problem(), simulation.options().withThreads(threads))) {
            progress.say("solving for " + solver.unknowns() + " unknowns on "
                    + simulation.problem().mesh().cellCount() + " cells, with " + solver.backend());
            recorder = new Recorder(simulation, folder, progress, keepsStates);
            Step from = resume ? recorder.replay(solver) : null;
            if (from == null) {
                recorder.begin();
            }
            timings.charge("Setting up");
            failure = solve(solver, from, recorder, timings);
            progress.say(solver.factorisations() + (solver.factorisations() == 1 ? " factorisation" : " factorisations")
                    + " in all");
            recorder.firstCritical()
                    .ifPresent(
                            step -> highlights.put("first " + Recorder.name(step.kind()), Numbers.brief(step.load())));
            highlights.put("unknowns", Integer.toString(solver.unknowns()));
            highlights.put("factorisations", Integer.toString(solver.factorisations()));
        }
        highlights.put("time", timings.total());
        recorder.largestFigures()
                .forEach((subject, figures) -> figures.forEach((name, value) -> {
                    highlights.put(name, Numbers.withDigits(value, 3));
                    progress.say(subject + "'s " + name + " is " + highlights.get(name));
                }));
        warnings.addAll(recorder.warnings());
        String reason = failure == null ? "" : String.valueOf(failure.getMessage());
        String page = recorder.report().html(reason, warnings, highlights, timings.table(), threads);
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        if (failure == null || failure.lastStep().isPresent()) {
            warnings.addAll(
                    folder.finish(progress, failure == null ? "results are in " : "the steps that converged are in "));
        }
        RunResult result = recorder.result(List.copyOf(warnings), page);
        if (failure != null) {
            throw new UnsolvedException(reason, result);
        }
        return result;
    }

    /** Returns what stopped the solver early, if anything did. */
    private @Nullable ConvergenceException solve(
            Solver solver, @Nullable Step from, Recorder recorder, Timings timings) {
        ConvergenceException failure = null;
        try (Background writer = new Background()) {
            Consumer<Step> listener = step -> {
                progress.say(describe(step));
                writer.submit(() -> recorder.record(step));
            };
            try {
                if (from == null) {
                    simulation.solve(solver, listener);
                } else {
                    solver.resume(simulation.path().orElseThrow(), from, listener);
                }
            } catch (ConvergenceException e) {
                e.lastStep()
                        .filter(step -> !step.reported())
                        .ifPresent(step -> writer.submit(() -> recorder.snapshot(step)));
                failure = e;
            }
            timings.charge("Solving");
            writer.submit(recorder::flush);
            writer.finish();
        }
        timings.charge("The last files");
        return failure;
    }

    private String describe(Step step) {
        List<Iteration> history = step.solution().iterations();
        int iterations = Math.max(0, history.size() - 1);
        return simulation
                        .path()
                        .map(path -> path.name() + " = " + Numbers.brief(step.load()) + ": ")
                        .orElse("") + "converged in " + count(iterations, "iteration") + ", "
                + count(history.stream().filter(Iteration::factorised).count(), "factorisation")
                + (step.kind() == Step.Kind.REGULAR ? "" : "; this is a " + Recorder.name(step.kind()));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
