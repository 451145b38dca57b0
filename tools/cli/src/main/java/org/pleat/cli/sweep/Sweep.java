package org.pleat.cli.sweep;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pleat.cli.cases.Identity;
import org.pleat.cli.cases.Simulation;
import org.pleat.cli.run.Progress;
import org.pleat.cli.run.ResultFolder;
import org.pleat.cli.run.TextTable;
import org.pleat.cli.run.Unsolved;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.output.Csv;
import org.pleat.spec.text.InputException;

/** One sweep, from its journal to its table and its report. */
public final class Sweep {
    /** The names of all the files that a sweep may write. */
    public static final Pattern FILES = Pattern.compile("sweep\\.(csv|journal)|report\\.html");

    /** The table is written whole, so a long sweep does that less and less often. */
    private static final double SHARE_BETWEEN_TABLES = 0.1;

    private static final int MOST_ROWS_PRINTED = 100;

    private final Simulation base;
    private final Designs designs;
    private final Progress progress;
    private final ResultFolder folder;
    private final Journal journal;
    private final SortedMap<Integer, Outcome> outcomes = new TreeMap<>();
    private double nextTable;

    public Sweep(Simulation base, Designs designs, ResultFolder folder, Progress progress) {
        this.base = base;
        this.designs = designs;
        this.progress = progress;
        this.folder = folder;
        for (String name : designs.names()) {
            if (Collections.frequency(columns(), name) > 1) {
                throw new InputException("--vary gives '" + name + "' a column, but the results already have one")
                        .help("give the measure another name");
            }
        }
        String points = designs.all().stream()
                .flatMap(design -> design.values().stream())
                .map(Double::toHexString)
                .collect(Collectors.joining(" "));
        journal = new Journal(folder, Identity.ofResults(base, List.of(columns().toString(), points)));
    }

    /** Solves what is left and writes the results. If no design converges, it then throws {@link Unsolved}. */
    public void execute(Job job, Backend backend, boolean resume, PrintWriter results) {
        base.file().notices().forEach(notice -> progress.say("note: " + notice));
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
        List<Design> left = designs.all().stream()
                .filter(design -> !outcomes.containsKey(design.number()))
                .toList();
        progress.say("solving " + left.size() + (left.size() == 1 ? " design" : " designs"));
        if (!left.isEmpty()) {
            backend.solve(job, left, this::accept);
        }
        writeTable();
        String page = new SweepReport(base, designs, List.copyOf(outcomes.values())).html();
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        long failed = outcomes.values().stream()
                .filter(outcome -> !outcome.failure().isEmpty())
                .count();
        progress.say((failed > 0 ? failed + " of " + outcomes.size() + " designs failed; " : "") + "results are in "
                + folder.path());
        List<List<Object>> rows = rows();
        if (rows.size() <= MOST_ROWS_PRINTED) {
            rows.forEach(row ->
                    row.set(row.size() - 1, row.get(row.size() - 1).toString().split(":", 2)[0]));
            results.print(TextTable.format(columns(), rows));
            results.flush();
        }
        if (failed == outcomes.size()) {
            throw new Unsolved("every design failed; the first with: "
                    + outcomes.values().iterator().next().failure());
        }
    }

    private synchronized void accept(Outcome outcome) {
        if (outcome.lasting()) {
            journal.add(outcome);
        }
        outcomes.put(outcome.design(), outcome);
        progress.say(outcomes.size() + " of " + designs.all().size() + ": " + designs.describe(outcome.design())
                + (outcome.failure().isEmpty() ? "" : " failed: " + outcome.failure())
                + (outcome.warning().isEmpty() ? "" : " warning: " + outcome.warning()));
        if (outcomes.size() >= nextTable) {
            writeTable();
            nextTable = (1 + SHARE_BETWEEN_TABLES) * outcomes.size();
        }
    }

    private void writeTable() {
        Csv table = new Csv(columns());
        rows().forEach(table::add);
        folder.write("sweep.csv", table::write);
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
            outcome.rows()
                    .forEach(row -> rows.add(
                            row(outcome, row, outcome.warning().isEmpty() ? "ok" : "warning: " + outcome.warning())));
            if (!outcome.failure().isEmpty()) {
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
