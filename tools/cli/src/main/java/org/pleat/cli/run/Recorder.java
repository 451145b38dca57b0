package org.pleat.cli.run;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.pleat.cli.cases.Simulation;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.PatternFiles;
import org.pleat.runtime.output.Csv;
import org.pleat.runtime.output.NodalResults;
import org.pleat.runtime.output.QuadraticGrid;
import org.pleat.runtime.output.Vtk;
import org.pleat.runtime.solve.Step;

/** Writes each step's results as soon as it has converged, so that a run that stops has lost nothing. */
final class Recorder {
    /** The names of all the files that a run may write. */
    static final Pattern FILES = Pattern.compile(
            "report\\.html|(path|steps)\\.csv|solution\\.pvd|solution_\\d+\\.vtu|pattern_\\d+\\.(obj|fold)");

    private final Simulation simulation;
    private final ResultFolder folder;
    private final QuadraticGrid grid;
    private final Report report;
    private final Csv reported;
    private final Csv steps;
    private final List<List<Double>> reportedRows = new ArrayList<>();
    private final List<String> snapshots = new ArrayList<>();
    private final DoubleSummaryStatistics panelStrains = new DoubleSummaryStatistics();
    private final List<Double> snapshotLoads = new ArrayList<>();

    Recorder(Simulation simulation, ResultFolder folder) {
        this.simulation = simulation;
        this.folder = folder;
        grid = new QuadraticGrid(simulation.problem().mesh());
        report = new Report(simulation, grid);
        reported = new Csv(simulation.columns());
        steps = new Csv(simulation.columns());
        folder.clear();
        folder.write("path.csv", reported::write);
    }

    void record(Step step) {
        List<Double> row = simulation.row(step);
        report.addRow(step, row);
        if (simulation.path().isPresent()) {
            folder.write("steps.csv", steps.add(row)::write);
        }
        if (step.reported()) {
            reportedRows.add(row);
            folder.write("path.csv", reported.add(row)::write);
            snapshot(step);
        }
    }

    /** Keeps the whole state of a step. */
    void snapshot(Step step) {
        String number = Integer.toString(snapshots.size());
        String suffix = "_" + "0".repeat(Math.max(0, 4 - number.length())) + number;
        String name = "solution" + suffix + ".vtu";
        FoldedPattern pattern = simulation.pattern(step).orElse(null);
        if (pattern != null) {
            folder.write("pattern" + suffix + ".obj", file -> PatternFiles.writeObj(pattern, file));
            folder.write("pattern" + suffix + ".fold", file -> PatternFiles.writeFold(pattern, file));
            panelStrains.accept(pattern.largestPanelStrain());
        }
        NodalResults results = NodalResults.of(step.solution(), grid);
        folder.write(name, file -> Vtk.write(results, file));
        report.addState(step, results, pattern);
        snapshots.add(name);
        snapshotLoads.add(step.load());
        folder.write("solution.pvd", file -> Vtk.writeSeries(snapshots, snapshotLoads, file));
    }

    /** Has seen every step that was recorded. */
    Report report() {
        return report;
    }

    /** Over all the patterns that were written, if any was. */
    OptionalDouble largestPanelStrain() {
        return panelStrains.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(panelStrains.getMax());
    }

    List<List<Double>> reportedRows() {
        return reportedRows;
    }
}
