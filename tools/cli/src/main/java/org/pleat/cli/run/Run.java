package org.pleat.cli.run;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pleat.cli.cases.Simulation;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.solve.Iteration;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.templates.RunReport;

/** One simulation from its first solve to its table of results. */
public final class Run {

    /** The names of all the files that a run may write. */
    public static final Pattern FILES = Pattern.compile(
            "report\\.html|(path|steps|critical)\\.csv|solution\\.pvd|solution_\\d+\\.vtu|pattern_\\d+\\.(obj|fold)|"
                    + CheckpointFiles.NAMES);

    private final Simulation simulation;
    private final Progress progress;
    private final ResultFolder folder;

    public Run(Simulation simulation, ResultFolder folder, Progress progress) {
        this.simulation = simulation;
        this.progress = progress;
        this.folder = folder;
    }

    /**
     * Solves, and writes the results.
     *
     * @throws ConvergenceException after everything that did converge has been written and printed
     */
    public void execute(int threads, boolean resume, PrintWriter results) {
        RunReport.preload();
        Timings timings = new Timings(progress);
        timings.charge("Case and kernels");
        simulation.file().notices().forEach(notice -> progress.say("note: " + notice));
        Recorder recorder;
        Map<String, String> highlights = new LinkedHashMap<>();
        ConvergenceException failure;
        try (Solver solver =
                new Solver(simulation.problem(), simulation.options().withThreads(threads))) {
            progress.say("solving for " + solver.unknowns() + " unknowns on "
                    + simulation.problem().mesh().cellCount() + " cells, with " + solver.backend());
            recorder = new Recorder(simulation, folder, progress);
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
        recorder.largestPanelStrain()
                .ifPresent(strain -> highlights.put("largest panel strain", Numbers.withDigits(strain, 3)));
        String reason = failure == null ? "" : String.valueOf(failure.getMessage());
        String page = recorder.report().html(reason, recorder.warnings(), highlights, timings.table(), threads);
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        if (failure == null) {
            finish(recorder, results, "results are in ");
            return;
        }
        if (failure.lastStep().isPresent()) {
            finish(recorder, results, "the steps that converged are in ");
        }
        throw failure;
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

    private void finish(Recorder recorder, PrintWriter results, String pointer) {
        recorder.largestPanelStrain()
                .ifPresent(strain ->
                        progress.say("the rebuilt pattern's largest panel strain is " + Numbers.withDigits(strain, 3)));
        progress.say(pointer + folder.path());
        if (!recorder.reportedRows().isEmpty()) {
            results.print(TextTable.format(simulation.columns(), recorder.reportedRows()));
            results.flush();
        }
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
