package org.pleat.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.study.Study;
import org.pleat.study.plan.Sweep;
import org.pleat.study.result.SweepResult;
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
        Sweep plan = sample == null ? Sweep.grid(axes) : Sweep.sample(axes, sample, seed);
        print(() -> sweep(options.study("-sweep", this::say).withResume(resume), plan, options.threads()));
    }

    /** Solves the designs: here, on the study's own threads. */
    protected SweepResult sweep(Study study, Sweep plan, int threads) {
        return study.sweep(plan);
    }
}
