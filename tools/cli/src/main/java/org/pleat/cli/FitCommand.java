package org.pleat.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pleat.cli.cases.CaseFile;
import org.pleat.cli.fit.DecimalMark;
import org.pleat.cli.fit.Fit;
import org.pleat.cli.fit.Measurements;
import org.pleat.cli.run.Progress;
import org.pleat.cli.run.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fits parameters to measured curves, into fit.csv and a report.",
        footerHeading = "%nExamples:%n",
        footer = {"  pleat fit examples/fit/pinch.toml --data examples/fit/synthetic-force.csv --free d1,d3"})
final class FitCommand extends Console implements Runnable {
    @Mixin
    private CaseOptions options = new CaseOptions();

    @Option(
            names = "--data",
            required = true,
            paramLabel = "FILE",
            description = "A table of the path's parameter and any measures.")
    private Path data = Path.of("");

    @Option(
            names = "--free",
            required = true,
            split = ",",
            paramLabel = "NAME",
            description = "The parameters to fit, which start at the case's values. Those that start positive stay so.")
    private List<String> free = new ArrayList<>();

    @Option(
            names = "--signed",
            split = ",",
            paramLabel = "NAME",
            description = "Free parameters that may change their sign.")
    private List<String> signed = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where the data leave that open.")
    private DecimalMark decimal = DecimalMark.AUTO;

    @Override
    public void run() {
        Progress progress = progress();
        CaseFile file = options.read();
        Fit fit = new Fit(file, stripped(free), stripped(signed), decimal, options.threads(), progress);
        Measurements measured = fit.read(data);
        try (ResultFolder folder = ResultFolder.open(options.out(file.name() + "-fit"), Fit.FILES)) {
            fit.execute(measured, folder, out());
        }
    }

    private static List<String> stripped(List<String> names) {
        return names.stream().map(String::strip).toList();
    }
}
