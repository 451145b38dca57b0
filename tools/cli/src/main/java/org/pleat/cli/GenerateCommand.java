package org.pleat.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pleat.cli.run.FileProblems;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelSource;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.spec.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Writes the Java source of a model's kernels.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat generate miura origami --out kernels",
            "  pleat generate sheet.energy --out src/main/java --class org.lab.SheetKernels"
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

    @Override
    public void run() {
        String name = className != null ? className : "kernels." + Generator.classNameFor(model.references());
        KernelSource source = Generator.standard().generate(model.definitions(), model.kernelOptions(), name);
        Path file = source.fileIn(out);
        try {
            if (Files.exists(file) && !KernelSource.isGenerated(file)) {
                throw new InputException(file + " is in the way, and Pleat did not write it");
            }
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFiles.write(file, source.code());
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + FileProblems.describe(e));
        }
        out().println(file);
    }
}
