package org.pleat.study.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.output.Deformation;
import org.pleat.runtime.output.NodalResults;
import org.pleat.runtime.output.QuadraticGrid;
import org.pleat.runtime.output.Vtk;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.study.internal.cases.OutputPlugin;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.WarningLog;
import org.pleat.study.result.RunResult;

/**
 * Writes each step's results as soon as it has converged. Its checkpoint is written last, so a checkpoint implies that
 * the step's other files are complete.
 */
final class Recorder {
    /** Tables are written whole: at each of so many steps, and from then on less and less often. */
    private static final int EAGER_STEPS = 500;

    private final Simulation simulation;
    private final ResultFolder folder;
    private final Progress progress;
    private final WarningLog warnings;
    private final @Nullable CheckpointFiles checkpoints;
    private final QuadraticGrid grid;
    private final Report report;
    private final GrowingTable reported;
    private final GrowingTable steps;
    private final GrowingTable critical;
    private final GrowingTable modes;
    private final boolean keepsStates;
    private final List<Step> states = new ArrayList<>();
    private final List<String> snapshots = new ArrayList<>();
    private final List<Double> snapshotLoads = new ArrayList<>();

    /** Of each plug-in's figures, by its subject and then by name. */
    private final Map<String, Map<String, Double>> largest = new LinkedHashMap<>();

    /** The files that are due: growing ones, and all while stored steps are replayed. */
    private final Map<String, ResultFolder.Content> due = new LinkedHashMap<>();

    private boolean replaying;
    private @Nullable Step last;
    private @Nullable Step lastReported;
    private @Nullable Step firstCritical;
    private int count;

    Recorder(Simulation simulation, ResultFolder folder, Progress progress, boolean keepsStates) {
        this.keepsStates = keepsStates;
        this.progress = progress;
        warnings = new WarningLog(simulation);
        this.simulation = simulation;
        this.folder = folder;
        checkpoints = simulation
                .path()
                .map(path -> new CheckpointFiles(simulation, path, folder))
                .orElse(null);
        grid = new QuadraticGrid(simulation.problem().mesh());
        report = new Report(simulation, grid);
        reported = new GrowingTable(simulation.columns());
        modes = new GrowingTable(
                Stream.concat(simulation.path().map(LoadPath::name).stream(), Stream.of("mode", "omega", "frequency"))
                        .toList());
        // A model may have used the name before there was such a column.
        String name = "backward_error";
        while (simulation.columns().contains(name)) {
            name += "_";
        }
        steps = new GrowingTable(
                Stream.concat(simulation.columns().stream(), Stream.of(name)).toList());
        critical = new GrowingTable(Stream.concat(simulation.columns().stream(), Stream.of("kind", "file"))
                .toList());
    }

    /** Starts a folder anew. */
    void begin() {
        folder.clear();
        folder.write("path.csv", reported::write);
    }

    /** Goes through the steps that an earlier run stored, and returns the last, if there is one. */
    @Nullable
    Step replay(Solver solver) {
        replaying = true;
        due.put("path.csv", reported::write);
        if (checkpoints != null) {
            checkpoints.replay(solver, progress, step -> record(simulation.withModes(step, solver)));
        }
        replaying = false;
        if (last != null) {
            folder.remove(name -> !due.containsKey(name) && !name.matches(CheckpointFiles.NAMES));
            flush();
        }
        progress.say(
                last == null ? "there is no checkpoint to resume from" : "resuming after " + count + " stored steps");
        return last;
    }

    void record(Step step) {
        List<Double> row = simulation.row(step);
        report.addRow(step, row);
        due.put(
                "steps.csv",
                steps.add(Stream.concat(row.stream(), Stream.of(step.solution().backwardError()))
                        .toList())::write);
        warnings.add(step, row).forEach(warning -> progress.say("warning: " + warning));
        if (step.reported()) {
            lastReported = step;
            if (keepsStates) {
                states.add(step);
            }
            due.put("path.csv", reported.add(row)::write);
            for (int k = 0; k < step.modes().size(); k++) {
                List<Object> mode = new ArrayList<>(simulation.path().isPresent() ? List.of(step.load()) : List.of());
                mode.addAll(List.of(
                        k + 1, step.modes().get(k).omega(), step.modes().get(k).frequency()));
                due.put("modes.csv", modes.add(mode)::write);
            }
            snapshot(step);
        }
        if (step.kind() != Step.Kind.REGULAR) {
            firstCritical = firstCritical == null ? step : firstCritical;
            List<Object> described = new ArrayList<>(row);
            described.addAll(List.of(name(step.kind()), snapshots.get(snapshots.size() - 1)));
            due.put("critical.csv", critical.add(described)::write);
        }
        if (!replaying && count % (1 + count / EAGER_STEPS * 10) == 0) {
            flush();
        }
        if (checkpoints != null && !replaying) {
            checkpoints.write(count, step);
        }
        count++;
        last = step;
    }

    /** Keeps the whole state of a step. */
    void snapshot(Step step) {
        int number = snapshots.size();
        List<OutputPlugin.Snapshot> added = simulation.snapshots(step);
        for (OutputPlugin.Snapshot one : added) {
            one.files().forEach((name, writer) -> create(numbered(name, number), writer::writeTo));
            Map<String, Double> figures = largest.computeIfAbsent(one.subject(), unused -> new LinkedHashMap<>());
            one.figures().forEach((name, value) -> figures.merge(name, value, Math::max));
        }
        NodalResults results = resultsOf(step);
        snapshots.add(numbered("solution.vtu", number));
        snapshotLoads.add(step.load());
        create(
                snapshots.get(number),
                replaying && folder.has(snapshots.get(number)) ? file -> {} : file -> Vtk.write(results, file));
        report.addState(step, results, added.isEmpty() ? null : added.get(0).drawing());
        due.put("solution.pvd", file -> Vtk.writeSeries(snapshots, snapshotLoads, file));
    }

    /** Writes what the plug-ins add for the whole run, and returns their warnings. */
    List<String> summarise() {
        List<OutputPlugin.Summary> summaries = lastReported == null ? List.of() : simulation.summaries(lastReported);
        for (OutputPlugin.Summary summary : summaries) {
            summary.files().forEach((name, writer) -> folder.write(name, writer::writeTo));
            summary.notes().forEach(note -> progress.say("note: " + note));
        }
        return summaries.stream()
                .flatMap(summary -> summary.warnings().stream())
                .toList();
    }

    List<Step> states() {
        return states;
    }

    /** Writes what is due. */
    void flush() {
        due.forEach(folder::write);
        due.clear();
    }

    /** Has seen every step that was recorded. */
    Report report() {
        return report;
    }

    Map<String, Map<String, Double>> largestFigures() {
        return largest;
    }

    List<String> warnings() {
        return warnings.all();
    }

    RunResult result(List<String> allWarnings, String page) {
        return new RunResult(
                reported.table(),
                steps.table(),
                critical.table(),
                modes.table(),
                List.copyOf(states),
                allWarnings,
                page);
    }

    Optional<Step> firstCritical() {
        return Optional.ofNullable(firstCritical);
    }

    static String name(Step.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static String numbered(String name, int number) {
        String digits = Integer.toString(number);
        return name.replace(".", "_" + "0".repeat(Math.max(0, 4 - digits.length())) + digits + ".");
    }

    private NodalResults resultsOf(Step step) {
        NodalResults plain = NodalResults.of(step.solution(), grid);
        NodalResults results =
                step.stability().map(known -> plain.withMode(known.mode())).orElse(plain);
        Deformation deformation = new Deformation(step.solution());
        if (deformation.isDisplacementInSpace() && !simulation.chart().isEmpty()) {
            results = results.withChart(step.solution(), simulation.chart());
        }
        for (int k = 0; k < step.modes().size(); k++) {
            results = results.withVibration(k + 1, step.modes().get(k), deformation);
        }
        return results;
    }

    /** Writes a file that belongs to one step. */
    private void create(String name, ResultFolder.Content content) {
        if (replaying) {
            due.put(name, content);
        } else {
            folder.write(name, content);
        }
    }
}
