package org.pleat.cli;

import org.pleat.cli.cases.CaseFile;
import org.pleat.cli.cases.Simulation;
import org.pleat.cli.run.Progress;
import org.pleat.cli.run.ResultFolder;
import org.pleat.cli.run.Run;
import org.pleat.generator.Generator;
import org.pleat.runtime.internal.sparse.SparseLu;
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
        SparseLu.preload();
        Progress progress = progress();
        int threads = options.threads();
        CaseFile file = options.read();
        Simulation simulation = Simulation.of(
                file,
                Generator.standard(),
                () -> progress.say("generating kernels; later runs take them from the cache"));
        try (ResultFolder folder = ResultFolder.open(options.out(file.name()), Run.FILES)) {
            new Run(simulation, folder, progress).execute(threads, resume, out());
        }
    }
}
