package org.pleat.maven;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelSource;
import org.pleat.generator.cache.Fingerprint;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.spec.text.InputException;

/** Keeps a source root in step with the models, and touches no file that is already right. */
record GeneratedSources(Path root, Ledger written, Generator generator, Consumer<String> log) {
    GeneratedSources {
        root = root.toAbsolutePath().normalize();
    }

    void update(List<ProjectModel> models) throws IOException {
        // Removing comes first: where case is ignored, a renamed class's old file is also its new one.
        Set<String> stale = written.keys();
        models.forEach(model -> stale.remove(keyOf(model)));
        for (String key : stale) {
            remove(root.resolve(key));
            written.remove(key);
        }
        for (ProjectModel model : models) {
            update(model, root.resolve(keyOf(model)));
        }
    }

    private void update(ProjectModel model, Path file) throws IOException {
        String present = "";
        if (Files.exists(file)) {
            if (!isGenerated(file)) {
                throw new InputException(file + " is in the way of " + model.name() + ", and Pleat did not write it");
            }
            present = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        }
        if (written.get(keyOf(model)).equals(Optional.of(stamp(model, present)))) {
            log.accept(model.className() + " is up to date");
            return;
        }
        log.accept("Generating " + model.className() + " from " + model.name());
        String code = model.attempt(() -> generator.generate(model.definitions(), model.options(), model.className()))
                .code();
        // An edit may change nothing in the kernels, and then the compiler need not run.
        if (!code.equals(present)) {
            Files.createDirectories(file.getParent());
            AtomicFiles.write(file, code);
        }
        written.put(keyOf(model), stamp(model, code));
    }

    private void remove(Path file) throws IOException {
        if (!isGenerated(file)) {
            return;
        }
        log.accept("Removing " + root.relativize(file) + ", whose model is gone");
        Files.delete(file);
        for (Path folder = file.getParent();
                folder != null && !folder.equals(root) && isEmpty(folder);
                folder = folder.getParent()) {
            Files.delete(folder);
        }
    }

    /** The file's path from the root, so that the ledger stays true when the project is moved or copied. */
    private static String keyOf(ProjectModel model) {
        return model.className().replace('.', '/') + ".java";
    }

    /** The code is part of it, so that a generated file that was edited or cut short is written again. */
    private static String stamp(ProjectModel model, String code) {
        return Fingerprint.of(List.of(model.fingerprint(), code));
    }

    private static boolean isGenerated(Path file) throws IOException {
        return Files.isRegularFile(file) && KernelSource.isGenerated(file);
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }
}
