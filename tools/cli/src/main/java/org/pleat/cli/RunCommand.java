package org.pleat.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Solves a case, and writes its results as tables and as files for ParaView.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat run examples/miura-pinch.toml",
            "  pleat run examples/miura-pinch.toml --out stiff --set parameters.d3=1",
            "  pleat run examples/eggbox-transverse.toml --set 'mesh.cells=[20, 20]' --threads 1"
        })
final class RunCommand extends Console implements Runnable {
    @Mixin
    private CaseOptions options = new CaseOptions();

    @Option(names = "--resume", description = "Goes on from the last checkpoint among the results.")
    private boolean resume;

    @Override
    public void run() {
        print(options.study("", this::say).withResume(resume)::run);
    }
}
