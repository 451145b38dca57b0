package org.pleat.study.internal.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.CaseFile;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Variants;
import org.pleat.study.internal.cases.Variation;
import org.pleat.study.internal.data.DecimalMark;
import org.pleat.study.internal.run.Progress;
import org.pleat.study.internal.run.Provenance;
import org.pleat.study.internal.run.ResultFolder;
import org.pleat.study.plan.Fit;
import org.pleat.study.result.FitResult;
import org.pleat.study.result.Table;
import org.pleat.study.result.UnsolvedException;
import org.pleat.templates.StudyReport;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Style;

/** One fit, from the data file to its tables and its report. */
public final class FitRunner {
    /** The names of all the files that a fit may write. */
    public static final Pattern FILES = Pattern.compile("(fit|correlations|path)\\.csv|report\\.html");

    private static final int MOST_DOTS = 2000;

    private final List<String> free;
    private final List<String> signed;
    private final DecimalMark mark;
    private final int threads;
    private final Progress progress;
    private final Variants variants;
    private final Simulation base;
    private final Measurements data;

    public FitRunner(CaseFile file, Fit plan, int threads, Progress progress) {
        mark = DecimalMark.valueOf(plan.decimal().name());
        free = plan.free();
        signed = plan.signed();
        this.threads = threads;
        this.progress = progress;
        if (free.isEmpty()) {
            throw new InputException("`free` needs at least one parameter");
        }
        for (String name : signed) {
            if (!free.contains(name)) {
                throw new InputException("`signed` names '" + name + "', which `free` does not");
            }
        }
        variants = new Variants(
                file,
                Generator.standard(),
                () -> progress.say("generating kernels, with derivatives by the parameters"));
        base = variants.with(new Variation("`free`", free, new double[0], true));
        if (base.path().isEmpty()) {
            throw new InputException(
                    file.source().name() + ": a fit needs a [path], whose parameter the data are measured along");
        }
        if (base.path().get().values().isEmpty()) {
            throw new InputException(file.source().name()
                            + ": a fit solves at the data's loads, and cannot use arc-length control")
                    .help("for a curve that turns back, hold a displacement and measure the force");
        }
        if (base.modeCount() > 0) {
            throw new InputException(
                            file.source().name() + ": a fit cannot use [modes], since frequencies have no derivatives")
                    .help("remove that table, or compare frequencies in a sweep");
        }
        data = Measurements.read(plan.data(), base.smoothColumns(), mark);
    }

    /** Fits and writes the results. If it does not converge, it writes the best values and throws {@link UnsolvedException}. */
    public FitResult execute(ResultFolder folder) {
        Stream.concat(base.file().notices().stream(), data.notices().stream())
                .forEach(notice -> progress.say("note: " + notice));
        Misfit misfit = new Misfit(variants, free, data, threads);
        if (misfit.count() <= free.size()) {
            throw new InputException(data.file() + ": " + misfit.count() + " measurements are too few for "
                    + free.size() + " free parameters");
        }
        Path source = data.file().toAbsolutePath().normalize();
        String name = data.file().getFileName().toString();
        if (folder.has(name)
                && folder.path().resolve(name).toAbsolutePath().normalize().equals(source)) {
            throw new InputException("the results would replace " + data.file())
                    .help("choose another folder with `out`");
        }
        progress.say("fitting " + String.join(", ", free) + " to " + misfit.count() + " measurements of "
                + String.join(", ", data.columns()));
        double[] start = base.variedValues();
        boolean[] positive = new boolean[start.length];
        IntStream.range(0, start.length).forEach(i -> positive[i] = start[i] > 0 && !signed.contains(free.get(i)));
        Optimiser optimiser = new Optimiser(misfit, start, positive, progress::say);
        String failure = optimiser.run()
                ? ""
                : "the fit has not converged after " + optimiser.trials() + " trials; these are the best values so far";
        if (optimiser.best().curves().size() < misfit.distinctLoads()) {
            progress.say("note: solved at " + optimiser.best().curves().size() + " of " + misfit.distinctLoads()
                    + " loads, and interpolated to " + Numbers.brief(Misfit.VALUE_ERROR) + " of each curve's size");
        }
        Estimate estimate = Estimate.of(free, optimiser, misfit.scatter(optimiser.best()));
        Table values = table(
                List.of("parameter", "value", "standard_error"),
                i -> List.of(estimate.values()[i], estimate.standardErrors()[i]));
        Table correlations = table(
                Stream.concat(Stream.of("correlation"), free.stream()).toList(),
                i -> Arrays.stream(estimate.correlations()[i]).boxed().toList());
        Table path =
                new Table(base.columns(), List.copyOf(optimiser.best().curves().values()));
        folder.clear();
        folder.write("fit.csv", values.toCsv()::write);
        folder.write("correlations.csv", correlations.toCsv()::write);
        folder.write("path.csv", path.toCsv()::write);
        List<String> warnings = Stream.of(
                        base.warnings(), data.warnings(), optimiser.best().warnings(), estimate.warnings())
                .flatMap(List::stream)
                .collect(Collectors.toCollection(ArrayList::new));
        List<StudyReport.Section> sections = List.of(
                charts(misfit, optimiser),
                new StudyReport.Section("Values", "", Map.of(), values.lines()),
                new StudyReport.Section("Correlations", "", Map.of(), correlations.lines()));
        String page = report(optimiser, failure, warnings, sections);
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        warnings.forEach(warning -> progress.say("warning: " + warning));
        warnings.addAll(folder.finish(progress, "results are in "));
        FitResult result = new FitResult(
                values, correlations, path, data.table(base.columns().get(0)), List.copyOf(warnings), page);
        if (!failure.isEmpty()) {
            throw new UnsolvedException(failure, result);
        }
        return result;
    }

    private String report(
            Optimiser optimiser, String failure, List<String> warnings, List<StudyReport.Section> sections) {
        Map<String, String> highlights = new LinkedHashMap<>();
        highlights.put("trials", Integer.toString(optimiser.trials()));
        highlights.put("misfit", Numbers.withDigits(100 * optimiser.best().size(), 3) + "%");

        List<String> options = new ArrayList<>(List.of("data", data.file().toString(), "free", String.join(",", free)));
        options.addAll(signed.isEmpty() ? List.of() : List.of("signed", String.join(",", signed)));
        if (mark != DecimalMark.AUTO) {
            options.addAll(List.of("decimal", mark.name().toLowerCase(Locale.ROOT)));
        }
        List<String> sentences = Stream.concat(Stream.of(failure), warnings.stream())
                .filter(warning -> !warning.isEmpty())
                .map(warning -> Character.toUpperCase(warning.charAt(0)) + warning.substring(1) + ".")
                .toList();
        Provenance provenance = new Provenance(base, threads);
        return new StudyReport(
                        "fit",
                        base.file().name(),
                        provenance.description(),
                        failure,
                        sentences,
                        highlights,
                        sections,
                        provenance.command("fit", options),
                        provenance.files(),
                        Map.of("Versions", provenance.versions()))
                .html();
    }

    /** For each measured column, the curves and what they leave of the data. */
    private StudyReport.Section charts(Misfit misfit, Optimiser optimiser) {
        Map<String, String> charts = new LinkedHashMap<>();
        Style dots = Style.markers(Style.BLACK, Style.Marker.CIRCLE);
        Misfit.Trial start = optimiser.start();
        Misfit.Trial best = optimiser.best();
        for (int column = 0; column < data.columns().size(); column++) {
            String name = data.columns().get(column);
            int place = base.columns().indexOf(name);
            double[] loads = measured(data.loads(), column);
            Chart curves = chart(name)
                    .line("start", curve(start, 0), curve(start, place), Style.dashed(Style.GREY))
                    .line("data", loads, measured(data.values()[column], column), dots)
                    .line("fit", curve(best, 0), curve(best, place), Style.solid(0));
            Chart left =
                    chart(name + ": data minus fit").line("", loads, thinned(misfit.differences(best, column)), dots);
            charts.put(name, curves.figure().svg());
            charts.put(name + " minus the fit", left.figure().svg());
        }
        String note = "The data are those of " + data.file().getFileName() + ". Notes: "
                + String.join("; ", data.notices()) + ".";
        return new StudyReport.Section("Data and fit", note, charts, List.of());
    }

    private Chart chart(String title) {
        return new Chart(base.columns().get(0), title).size(560, 380);
    }

    /** The entries of the rows in which a column was measured. */
    private double[] measured(double[] byRow, int column) {
        return thinned(
                Arrays.stream(data.rows(column)).mapToDouble(row -> byRow[row]).toArray());
    }

    private static double[] curve(Misfit.Trial trial, int place) {
        return thinned(trial.curves().values().stream()
                .mapToDouble(row -> row.get(place))
                .toArray());
    }

    /** Evenly spaced entries, with the first and the last. */
    private static double[] thinned(double[] all) {
        return all.length <= MOST_DOTS
                ? all
                : IntStream.range(0, MOST_DOTS)
                        .mapToDouble(i -> all[(int) (i * (all.length - 1L) / (MOST_DOTS - 1))])
                        .toArray();
    }

    private Table table(List<String> header, IntFunction<List<Double>> numbers) {
        return new Table(
                header,
                IntStream.range(0, free.size())
                        .mapToObj(i -> Stream.<Object>concat(Stream.of(free.get(i)), numbers.apply(i).stream())
                                .toList())
                        .toList());
    }
}
