package org.pleat.cli;

import java.nio.file.Path;
import org.pleat.generator.export.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes kernels for another solver, which need nothing of Pleat.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat export neo_hooke --to umat --out abaqus",
            "  pleat export miura origami --to ufcx --out fenics"
        })
final class ExportCommand extends Console implements Runnable {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--to",
            paramLabel = "TARGET",
            required = true,
            description = "c (at a point, in C99), ufcx (DOLFINx), umat (Abaqus/Standard) or calculix.")
    private String target = "";

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write into.")
    private Path out = Path.of("");

    @Override
    public void run() {
        model.study().export(Target.of(target), out).forEach(out()::println);
    }
}
