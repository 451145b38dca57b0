package org.pleat.study.internal.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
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
        Path name = data.file().getFileName();
        if (folder.has(name.toString())
                && folder.path()
                        .resolve(name)
                        .toAbsolutePath()
                        .normalize()
                        .equals(data.file().toAbsolutePath().normalize())) {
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
        String page = report(
                misfit,
                optimiser,
                estimate,
                failure,
                List.of(
                        new StudyReport.Section("Values", "", Map.of(), values.lines()),
                        new StudyReport.Section("Correlations", "", Map.of(), correlations.lines())));
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        List<String> warnings = new ArrayList<>(warnings(optimiser, estimate).toList());
        warnings.forEach(warning -> progress.say("warning: " + warning));
        warnings.addAll(folder.finish(progress, "results are in "));
        FitResult result = new FitResult(
                values, correlations, path, data.table(base.columns().get(0)), List.copyOf(warnings), page);
        if (!failure.isEmpty()) {
            throw new UnsolvedException(failure, result);
        }
        return result;
    }

    private Stream<String> warnings(Optimiser optimiser, Estimate estimate) {
        return Stream.of(
                        base.file().warnings(),
                        data.warnings(),
                        optimiser.best().warnings(),
                        estimate.warnings())
                .flatMap(List::stream);
    }

    private String report(
            Misfit misfit, Optimiser optimiser, Estimate estimate, String failure, List<StudyReport.Section> tables) {
        Map<String, String> highlights = new LinkedHashMap<>();
        highlights.put("trials", Integer.toString(optimiser.trials()));
        highlights.put("misfit", Numbers.withDigits(100 * optimiser.best().size(), 3) + "%");
        Map<String, String> charts = new LinkedHashMap<>();
        IntStream.range(0, data.columns().size()).forEach(column -> draw(misfit, column, optimiser, charts));
        List<StudyReport.Section> sections = new ArrayList<>(tables);
        sections.add(
                0,
                new StudyReport.Section(
                        "Data and fit",
                        "The data are those of " + data.file().getFileName() + ". Notes: "
                                + String.join("; ", data.notices()) + ".",
                        charts,
                        List.of()));
        List<String> options = new ArrayList<>(List.of("data", data.file().toString(), "free", String.join(",", free)));
        options.addAll(signed.isEmpty() ? List.of() : List.of("signed", String.join(",", signed)));
        options.addAll(
                mark == DecimalMark.AUTO
                        ? List.of()
                        : List.of("decimal", mark.name().toLowerCase(Locale.ROOT)));
        List<String> warnings = Stream.concat(Stream.of(failure), warnings(optimiser, estimate))
                .filter(warning -> !warning.isEmpty())
                .map(warning -> Character.toUpperCase(warning.charAt(0)) + warning.substring(1) + ".")
                .toList();
        Provenance provenance = new Provenance(base, threads);
        return new StudyReport(
                        "fit",
                        base.file().name(),
                        provenance.description(),
                        failure,
                        warnings,
                        highlights,
                        sections,
                        provenance.command("fit", options),
                        provenance.files(),
                        Map.of("Versions", provenance.versions()))
                .html();
    }

    private void draw(Misfit misfit, int column, Optimiser optimiser, Map<String, String> charts) {
        String name = data.columns().get(column);
        int place = base.columns().indexOf(name);
        int[] rows = data.rows(column);
        double[] loads = thinned(
                Arrays.stream(rows).mapToDouble(row -> data.loads()[row]).toArray());
        double[] measured = thinned(Arrays.stream(rows)
                .mapToDouble(row -> data.values()[column][row])
                .toArray());
        double[] left = thinned(misfit.differences(optimiser.best(), column));
        BiFunction<Misfit.Trial, Integer, double[]> curve = (trial, index) -> thinned(trial.curves().values().stream()
                .mapToDouble(row -> row.get(index))
                .toArray());
        Style dots = Style.markers(Style.BLACK, Style.Marker.CIRCLE);
        charts.put(
                name,
                new Chart(base.columns().get(0), name)
                        .size(560, 380)
                        .line(
                                "start",
                                curve.apply(optimiser.start(), 0),
                                curve.apply(optimiser.start(), place),
                                Style.dashed(Style.GREY))
                        .line("data", loads, measured, dots)
                        .line(
                                "fit",
                                curve.apply(optimiser.best(), 0),
                                curve.apply(optimiser.best(), place),
                                Style.solid(0))
                        .figure()
                        .svg());
        charts.put(
                name + " minus the fit",
                new Chart(base.columns().get(0), name + ": data minus fit")
                        .size(560, 380)
                        .line("", loads, left, dots)
                        .figure()
                        .svg());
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
