package org.pleat.study.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.pleat.templates.StudyReport;

/** One simulation from its first solve to its table of results. */
public final class Runner {

    /** The names of all the files that a run may write. */
    public static final Pattern FILES =
            Pattern.compile("report\\.html|(path|steps|critical|modes)\\.csv|solution\\.pvd|solution_\\d+\\.vtu|"
                    + CheckpointFiles.NAMES
                    + OutputPlugin.ALL.stream()
                            .map(plugin -> "|" + plugin.files())
                            .collect(Collectors.joining()));

    /**
     * What the command that a run ends adds to its report.
     *
     * @param failure why that command fell short, or else empty
     */
    public record Addendum(
            String command,
            String failure,
            List<String> warnings,
            Map<String, String> highlights,
            List<StudyReport.Section> sections) {
        static final Addendum NONE = new Addendum("run", "", List.of(), Map.of(), List.of());
    }

    private final Simulation simulation;
    private final Progress progress;
    private final ResultFolder folder;
    private List<Step> given = List.of();
    private boolean needsStability;
    private int charged;

    public Runner(Simulation simulation, ResultFolder folder, Progress progress) {
        this.simulation = simulation;
        this.progress = progress;
        this.folder = folder;
    }

    /** Makes an unstable step on a path end the run, as one that does not converge would. */
    public Runner needingStability(boolean value) {
        needsStability = value;
        return this;
    }

    /** Makes it record these steps in place of solving. */
    public Runner recording(List<Step> steps) {
        given = steps;
        return this;
    }

    /**
     * Solves, and writes the results.
     *
     * @throws UnsolvedException after everything that did converge has been written
     */
    public RunResult execute(int threads, boolean resume, boolean keepsStates) {
        return execute(threads, resume, keepsStates, unused -> Addendum.NONE);
    }

    /** The same, with what the reported states add to the report. */
    public RunResult execute(
            int threads, boolean resume, boolean keepsStates, Function<List<Step>, Addendum> addition) {
        RunReport.preload();
        Timings timings = new Timings(progress);
        timings.charge("Case and kernels");
        simulation.file().notices().forEach(notice -> progress.say("note: " + notice));
        List<String> warnings = new ArrayList<>(simulation.warnings());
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
            progress.say(count(solver.factorisations(), "factorisation") + " in all");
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
        Addendum addendum = addition.apply(recorder.states());
        for (String warning : Stream.concat(recorder.summarise().stream(), addendum.warnings().stream())
                .toList()) {
            progress.say("warning: " + warning);
            warnings.add(warning);
        }
        String reason = failure == null ? "" : String.valueOf(failure.getMessage());
        String page = recorder.report().html(reason, warnings, highlights, timings.table(), threads, addendum);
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
                progress.say(describe(step, solver));
                if (needsStability && step.isUnstable()) {
                    throw new ConvergenceException("an unstable state at "
                            + simulation.path().orElseThrow().name() + " = " + Numbers.brief(step.load())
                            + ", from which it may buckle either way");
                }
                writer.submit(() -> recorder.record(step));
            };
            try {
                if (!given.isEmpty()) {
                    given.forEach(step -> listener.accept(simulation.withModes(step, solver)));
                } else if (from == null) {
                    simulation.solve(solver, listener);
                } else {
                    solver.resume(
                            simulation.path().orElseThrow(),
                            from,
                            step -> listener.accept(simulation.withModes(step, solver)));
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

    /** A step is charged with all factorisations since the last one: also those of its rejected tries, and of its stability. */
    private String describe(Step step, Solver solver) {
        List<Iteration> history = step.solution().iterations();
        int iterations = Math.max(0, history.size() - 1);
        long factorisations = given.isEmpty()
                ? solver.factorisations() - charged
                : history.stream().filter(Iteration::factorised).count();
        charged = solver.factorisations();
        return simulation
                        .path()
                        .map(path -> path.name() + " = " + Numbers.brief(step.load()) + ": ")
                        .orElse("") + "converged in " + count(iterations, "iteration") + ", "
                + count(factorisations, "factorisation")
                + (step.kind() == Step.Kind.REGULAR ? "" : "; this is a " + Recorder.name(step.kind()));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
