package org.pleat.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.cli.cases.CaseFile;
import org.pleat.cli.cases.Simulation;
import org.pleat.cli.cases.Variation;
import org.pleat.cli.run.Progress;
import org.pleat.cli.run.ResultFolder;
import org.pleat.cli.sweep.Backend;
import org.pleat.cli.sweep.Designs;
import org.pleat.cli.sweep.Job;
import org.pleat.cli.sweep.Sweep;
import org.pleat.generator.Generator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pleat sweep}. Another way to run the designs extends it. */
@Command(
        name = "sweep",
        description = "Solves a case for many values of its parameters, into sweep.csv and a report.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat sweep examples/sweep/stiffness.toml --vary psi=-0.25:1.5:8",
            "  pleat sweep examples/miura-pinch.toml --vary d1=0.005,0.01,0.02 --vary d3=0.1,1",
            "  pleat sweep examples/morph.toml --sample 64 --vary 'rest1[3]=0.3:0.6' --vary d3=0.05:0.2"
        })
public class SweepCommand extends Console implements Runnable {
    @Mixin
    private CaseOptions options = new CaseOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=VALUES",
            description =
                    "A parameter or a component, with from:to:count or a,b,c; in a sample, with from:to. Repeatable.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--sample",
            paramLabel = "N",
            description = "So many designs that fill the ranges evenly, in place of a grid.")
    private @Nullable Integer sample;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the sample. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--resume",
            description =
                    "Keeps the designs that the folder has, or refuses if they are another sweep's. An unfinished sweep resumes by itself.")
    private boolean resume;

    public SweepCommand() {}

    @Override
    public final void run() {
        Progress progress = progress();
        int threads = options.threads();
        CaseFile file = options.read();
        Generator generator = Generator.standard().remembering();
        Designs designs = Designs.of(axes, sample, seed, generator.model(file.definitions()));
        Simulation base = Simulation.of(
                file,
                new Variation("--vary", designs.names(), new double[0], false),
                generator,
                () -> progress.say("generating kernels"));
        Job job = new Job(file.pack(), generator.bundle(), designs.names());
        try (ResultFolder folder = ResultFolder.open(options.out(file.name() + "-sweep"), Sweep.FILES)) {
            new Sweep(base, designs, folder, progress).execute(job, backend(threads), resume, out());
        }
    }

    /** What solves the designs: here, so many threads. */
    protected Backend backend(int threads) {
        return Backend.local(threads);
    }
}
