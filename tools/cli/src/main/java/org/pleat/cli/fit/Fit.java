package org.pleat.cli.fit;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.cli.cases.CaseFile;
import org.pleat.cli.cases.Simulation;
import org.pleat.cli.cases.Variants;
import org.pleat.cli.cases.Variation;
import org.pleat.cli.run.Progress;
import org.pleat.cli.run.Provenance;
import org.pleat.cli.run.ResultFolder;
import org.pleat.cli.run.TextTable;
import org.pleat.cli.run.Unsolved;
import org.pleat.generator.Generator;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.output.Csv;
import org.pleat.spec.text.InputException;
import org.pleat.templates.StudyReport;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Style;

/** One fit, from the data file to its tables and its report. */
public final class Fit {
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

    /** @param signed those of the free parameters that may change their sign although they start positive */
    public Fit(
            CaseFile file, List<String> free, List<String> signed, DecimalMark mark, int threads, Progress progress) {
        this.mark = mark;
        this.free = free;
        this.signed = signed;
        this.threads = threads;
        this.progress = progress;
        for (String name : signed) {
            if (!free.contains(name)) {
                throw new InputException("--signed names '" + name + "', which --free does not");
            }
        }
        variants = new Variants(
                file,
                Generator.standard(),
                () -> progress.say("generating kernels, with derivatives by the parameters"));
        base = variants.with(new Variation("--free", free, new double[0], true));
        if (base.path().isEmpty()) {
            throw new InputException(
                    file.source().name() + ": a fit needs a [path], whose parameter the data are measured along");
        }
        if (base.path().get().values().isEmpty()) {
            throw new InputException(file.source().name()
                            + ": a fit solves at the data's loads, and cannot use arc-length control")
                    .help("for a curve that turns back, hold a displacement and measure the force");
        }
    }

    public Measurements read(Path data) {
        return DataReader.read(data, base.smoothColumns(), mark);
    }

    /** Fits and writes the results. If it does not converge, it writes the best values and throws {@link Unsolved}. */
    public void execute(Measurements data, ResultFolder folder, PrintWriter results) {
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
                    .help("choose another folder with --out");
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
        Estimate estimate = Estimate.of(free, optimiser.best(), misfit.scatter(optimiser.best()));
        List<List<Object>> values = table(i -> List.of(estimate.values()[i], estimate.standardErrors()[i]));
        List<List<Object>> correlations =
                table(i -> Arrays.stream(estimate.correlations()[i]).boxed().toList());
        List<String> valueHeader = List.of("parameter", "value", "standard_error");
        List<String> correlationHeader =
                Stream.concat(Stream.of("correlation"), free.stream()).toList();
        folder.clear();
        folder.write("fit.csv", csv(valueHeader, values)::write);
        folder.write("correlations.csv", csv(correlationHeader, correlations)::write);
        folder.write("path.csv", csv(base.columns(), optimiser.best().curves().values())::write);
        String page = report(
                data,
                optimiser,
                estimate,
                failure,
                List.of(
                        new StudyReport.Section("Values", "", Map.of(), text(valueHeader, values)),
                        new StudyReport.Section("Correlations", "", Map.of(), text(correlationHeader, correlations))));
        folder.write("report.html", file -> AtomicFiles.write(file, page));
        warnings(optimiser, estimate).forEach(warning -> progress.say("warning: " + warning));
        progress.say("results are in " + folder.path());
        results.print(TextTable.format(valueHeader, values)
                + (free.size() > 1 ? "\n" + TextTable.format(correlationHeader, correlations) : ""));
        results.flush();
        if (!failure.isEmpty()) {
            throw new Unsolved(failure);
        }
    }

    private static Stream<String> warnings(Optimiser optimiser, Estimate estimate) {
        return Stream.concat(optimiser.best().warnings().stream(), estimate.warnings().stream());
    }

    private String report(
            Measurements data,
            Optimiser optimiser,
            Estimate estimate,
            String failure,
            List<StudyReport.Section> tables) {
        Map<String, String> highlights = new LinkedHashMap<>();
        highlights.put("trials", Integer.toString(optimiser.trials()));
        highlights.put("misfit", Numbers.withDigits(100 * optimiser.best().size(), 3) + "%");
        Map<String, String> charts = new LinkedHashMap<>();
        IntStream.range(0, data.columns().size()).forEach(column -> draw(data, column, optimiser, charts));
        List<StudyReport.Section> sections = new ArrayList<>(tables);
        sections.add(
                0,
                new StudyReport.Section(
                        "Data and fit", "The data are those of " + data.file().getFileName() + ".", charts, List.of()));
        List<String> options =
                new ArrayList<>(List.of("--data", data.file().toString(), "--free", String.join(",", free)));
        options.addAll(signed.isEmpty() ? List.of() : List.of("--signed", String.join(",", signed)));
        options.addAll(
                mark == DecimalMark.AUTO
                        ? List.of()
                        : List.of("--decimal", mark.name().toLowerCase(Locale.ROOT)));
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

    private void draw(Measurements data, int column, Optimiser optimiser, Map<String, String> charts) {
        String name = data.columns().get(column);
        int place = base.columns().indexOf(name);
        int[] rows = IntStream.iterate(
                        0, row -> row < data.loads().length, row -> row + 1 + data.loads().length / MOST_DOTS)
                .filter(row -> !Double.isNaN(data.values()[column][row]))
                .toArray();
        double[] loads =
                Arrays.stream(rows).mapToDouble(row -> data.loads()[row]).toArray();
        double[] measured = Arrays.stream(rows)
                .mapToDouble(row -> data.values()[column][row])
                .toArray();
        double[] left = new double[rows.length];
        Arrays.setAll(
                left,
                i -> measured[i]
                        - Objects.requireNonNull(optimiser.best().curves().get(loads[i] + 0.0))
                                .get(place));
        BiFunction<Misfit.Trial, Integer, double[]> curve = (trial, index) -> trial.curves().values().stream()
                .mapToDouble(row -> row.get(index))
                .toArray();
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

    private List<List<Object>> table(IntFunction<List<Double>> numbers) {
        return IntStream.range(0, free.size())
                .mapToObj(i -> Stream.<Object>concat(Stream.of(free.get(i)), numbers.apply(i).stream())
                        .toList())
                .toList();
    }

    private static Csv csv(List<String> header, Collection<? extends List<?>> rows) {
        Csv csv = new Csv(header);
        rows.forEach(csv::add);
        return csv;
    }

    private static List<List<String>> text(List<String> header, List<List<Object>> rows) {
        return Stream.concat(
                        Stream.of(header),
                        rows.stream()
                                .map(row -> row.stream().map(TextTable::cell).toList()))
                .toList();
    }
}
