package org.pleat.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pleat.study.ModelStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Writes the source of a model's kernels, in Java or in C.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat generate miura origami --out kernels",
            "  pleat generate sheet.energy --out src/main/java --class org.lab.SheetKernels",
            "  pleat generate miura origami --c --out kernels"
        })
final class GenerateCommand extends Console implements Runnable {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The source folder to write into.")
    private Path out = Path.of("");

    @Option(
            names = "--class",
            paramLabel = "NAME",
            description = "The class's qualified name. Default: one made of the model's names, in the package kernels.")
    private @Nullable String className;

    @Option(names = "--c", description = "Writes the vector kernels in C instead, with the header that they include.")
    private boolean inC;

    @Override
    public void run() {
        ModelStudy study = model.study();
        String name = className != null ? className : study.className();
        (inC ? study.generateC(out, name) : study.generateJava(out, name)).forEach(out()::println);
    }
}
