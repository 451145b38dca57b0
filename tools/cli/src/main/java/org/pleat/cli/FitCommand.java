package org.pleat.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pleat.study.plan.Fit;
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
    private Fit.Decimal decimal = Fit.Decimal.AUTO;

    @Override
    public void run() {
        print(() -> options.study("-fit", this::say).fit(new Fit(data, free, signed, decimal)));
    }
}
