package org.pleat.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelSource;
import org.pleat.generator.export.Target;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.spec.text.InputException;

/** Writes exported kernels, each model's into the folder of its class's name in small letters, without "Kernels". */
record ExportedModels(Path root, Generator generator, Consumer<String> log) {
    void write(List<ProjectModel> models, Target target) throws IOException {
        Set<String> names = new HashSet<>();
        for (ProjectModel model : models) {
            String name = model.className()
                    .replaceAll(".*\\.|(?<=\\w)Kernels$", "")
                    .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_")
                    .toLowerCase(Locale.ROOT);
            if (!names.add(name)) {
                throw new InputException("two models would be exported as '" + name + "'")
                        .help("rename " + model.name());
            }
            log.accept("Exporting " + model.name() + " to " + target.key());
            Path folder = Files.createDirectories(root.resolve(name));
            for (Map.Entry<String, String> entry : model.attempt(
                            () -> generator.export(model.definitions(), model.options(), target, name))
                    .entrySet()) {
                Path file = folder.resolve(entry.getKey());
                if (Files.exists(file) && !KernelSource.isGenerated(file)) {
                    throw new InputException(file + " is in the way, and Pleat did not write it");
                }
                AtomicFiles.write(file, entry.getValue());
            }
        }
    }
}
