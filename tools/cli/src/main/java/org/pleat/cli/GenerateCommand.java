package org.pleat.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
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
        String name = className != null ? className : "kernels." + Generator.classNameFor(model.references());
        Generator generator = Generator.standard();
        Map<Path, String> files = new TreeMap<>();
        if (inC) {
            generator
                    .generateC(model.definitions(), model.kernelOptions(), name)
                    .forEach((file, text) -> files.put(out.resolve(file), text));
        } else {
            KernelSource source = generator.generate(model.definitions(), model.kernelOptions(), name);
            files.put(source.fileIn(out), source.code());
        }
        Path current = out;
        try {
            for (Path file : files.keySet()) {
                current = file;
                if (Files.exists(file) && !KernelSource.isGenerated(file)) {
                    throw new InputException(file + " is in the way, and Pleat did not write it");
                }
            }
            for (Map.Entry<Path, String> file : files.entrySet()) {
                current = file.getKey();
                Files.createDirectories(current.toAbsolutePath().getParent());
                AtomicFiles.write(current, file.getValue());
                out().println(current);
            }
        } catch (IOException e) {
            throw new InputException("cannot write " + current + ": " + FileProblems.describe(e));
        }
    }
}
