package org.pleat.study.internal.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.CaseFile;
import org.pleat.study.internal.cases.Identity;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Variation;
import org.pleat.study.internal.run.Progress;
import org.pleat.study.internal.run.ResultFolder;
import org.pleat.study.plan.Scheduler;
import org.pleat.study.plan.Sweep;
import org.pleat.study.result.SweepResult;
import org.pleat.study.result.Table;
import org.pleat.study.result.UnsolvedException;

/** One sweep, from its journal to its table and its report. */
public final class SweepRunner {
    /** The names of all the files that a sweep may write. */
    public static final Pattern FILES = Pattern.compile("sweep\\.(csv|journal)|report\\.html");

    /** The table is written whole, so a long sweep does that less and less often. */
    private static final double SHARE_BETWEEN_TABLES = 0.1;

    private final Simulation base;
    private final Designs designs;
    private final Progress progress;
    private final SweepTask task;
    private final SortedMap<Integer, Outcome> outcomes = new TreeMap<>();
    private double nextTable;

    public SweepRunner(CaseFile file, Sweep plan, Progress progress) {
        this.progress = progress;
        Generator generator = Generator.standard().remembering();
        designs = Designs.of(plan, generator.model(file.definitions()));
        base = Simulation.of(
                file,
                new Variation("`vary`", designs.names(), new double[0], false),
                generator,
                () -> progress.say("generating kernels"));
        task = new SweepTask(file.pack(), generator.bundle(), designs.names());
        for (String name : designs.names()) {
            if (Collections.frequency(columns(), name) > 1) {
                throw new InputException("`vary` gives '" + name + "' a column, but the results already have one")
                        .help("give the measure another name");
            }
        }
    }

    /** Solves what is left and writes the results. If no design converges, it then throws {@link UnsolvedException}. */
    public SweepResult execute(ResultFolder folder, Scheduler scheduler, boolean resume) {
        String points = designs.all().stream()
                .flatMap(design -> design.values().stream())
                .map(Double::toHexString)
                .collect(Collectors.joining(" "));
        Journal journal =
                new Journal(folder, Identity.ofResults(base, List.of(columns().toString(), points)));
        base.file().notices().forEach(notice -> progress.say("note: " + notice));
        base.warnings().forEach(warning -> progress.say("warning: " + warning));
        outcomes.putAll(journal.read(resume));
        boolean finished = outcomes.size() == designs.all().size() && folder.has("report.html");
        if (outcomes.isEmpty() || (finished && !resume)) {
            outcomes.clear();
            folder.clear();
            journal.begin();
        } else {
            folder.remove("report.html"::equals);
            progress.say("resuming after " + outcomes.size() + " stored designs");
        }
        List<DesignPoint> left = designs.all().stream()
                .filter(design -> !outcomes.containsKey(design.number()))
                .toList();
        progress.say("solving " + left.size() + (left.size() == 1 ? " design" : " designs"));
        if (!left.isEmpty()) {
            scheduler.solve(task, left, outcome -> accept(outcome, journal, folder));
        }
        writeTable(folder);
        String page = new SweepReport(base, designs, List.copyOf(outcomes.values())).html();
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        int failed = (int) outcomes.values().stream().filter(Outcome::failed).count();
        List<String> warnings = new ArrayList<>(SweepReport.warnings(base, designs, outcomes.values()));
        warnings.addAll(folder.finish(
                progress,
                (failed > 0 ? failed + " of " + outcomes.size() + " designs failed; " : "") + "results are in "));
        SweepResult result =
                new SweepResult(designs.names(), new Table(columns(), rows()), failed, List.copyOf(warnings), page);
        if (failed == outcomes.size()) {
            throw new UnsolvedException(
                    "every design failed; the first with: "
                            + outcomes.values().iterator().next().failure(),
                    result);
        }
        return result;
    }

    private synchronized void accept(Outcome outcome, Journal journal, ResultFolder folder) {
        if (outcome.lasting()) {
            journal.add(outcome);
        }
        outcomes.put(outcome.design(), outcome);
        progress.say(outcomes.size() + " of " + designs.all().size() + ": " + designs.describe(outcome.design())
                + (outcome.failed() ? " failed: " + outcome.failure() : "")
                + (outcome.warning().isEmpty() ? "" : " warning: " + outcome.warning()));
        if (outcomes.size() >= nextTable) {
            writeTable(folder);
            nextTable = (1 + SHARE_BETWEEN_TABLES) * outcomes.size();
        }
    }

    private void writeTable(ResultFolder folder) {
        folder.write("sweep.csv", file -> new Table(columns(), rows()).toCsv().write(file));
    }

    private List<String> columns() {
        return Stream.of(designs.names(), base.columns(), List.of("status"))
                .flatMap(List::stream)
                .toList();
    }

    /** A failure is a row without results, after those that the design did reach. */
    private List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>();
        for (Outcome outcome : outcomes.values()) {
            String status = outcome.warning().isEmpty() ? "ok" : "warning: " + outcome.warning();
            outcome.rows().forEach(row -> rows.add(row(outcome, row, status)));
            if (outcome.failed()) {
                rows.add(row(outcome, Collections.nCopies(base.columns().size(), ""), "failed: " + outcome.failure()));
            }
        }
        return rows;
    }

    private List<Object> row(Outcome outcome, List<?> results, String status) {
        List<Object> row = new ArrayList<>(designs.all().get(outcome.design()).values());
        row.addAll(results);
        row.add(status);
        return row;
    }
}
