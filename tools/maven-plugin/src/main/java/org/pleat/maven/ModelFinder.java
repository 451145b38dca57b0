package org.pleat.maven;

import static java.util.stream.Collectors.toCollection;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.tree.Identifiers;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;

/**
 * Decides which classes a project gets: one for each model that the POM lists, and one for each other file in the
 * source directory. A file that is imported, and is no whole model by itself, gets none.
 */
final class ModelFinder {
    private final Path folder;
    private final String packageName;
    private final Generator generator;

    ModelFinder(Path folder, String packageName, Generator generator) {
        if (!SourceVersion.isName(packageName)) {
            throw new InputException("the <packageName> '" + packageName + "' is not the name of a Java package");
        }
        this.folder = folder.toAbsolutePath().normalize();
        this.packageName = packageName;
        this.generator = generator;
    }

    List<ProjectModel> find(List<ListedModel> listed) throws IOException {
        List<ProjectModel> models = new ArrayList<>();
        List<Path> files = energyFiles();
        for (ListedModel model : listed) {
            models.add(new ProjectModel(
                    model.toString(), model.classNameIn(packageName), model.load(folder), model.options()));
            model.references()
                    .forEach(reference -> files.remove(
                            folder.resolve(reference.replace('\\', '/')).normalize()));
        }
        models.addAll(byConvention(files, models));
        requireDistinctClasses(models);
        return models;
    }

    private List<ProjectModel> byConvention(List<Path> files, List<ProjectModel> listed) {
        Set<String> imported = new HashSet<>();
        listed.forEach(model -> model.definitions().sources().forEach(source -> imported.add(source.name())));
        Map<Path, Definitions> loaded = new LinkedHashMap<>();
        Map<Path, InputException> faults = new LinkedHashMap<>();
        for (Path file : files) {
            try {
                Definitions definitions = Definitions.load(file.toString());
                loaded.put(file, definitions);
                definitions.sources().stream()
                        .map(Source::name)
                        .filter(name -> !name.equals(file.toString()))
                        .forEach(imported::add);
            } catch (InputException e) {
                faults.put(file, e);
            }
        }
        // A part may fail by itself, as when it overrides what its importer brings in.
        faults.keySet().removeIf(file -> imported.contains(file.toString()));
        throwAll(List.copyOf(faults.values()));
        loaded.entrySet().removeIf(entry -> imported.contains(entry.getKey().toString()) && !isWhole(entry.getValue()));
        return loaded.entrySet().stream()
                .map(entry -> modelOf(folder.relativize(entry.getKey()), entry.getValue()))
                .toList();
    }

    /** If a file fails to parse, the files that it imports look like models, and their errors may be spurious. */
    private static void throwAll(List<InputException> faults) {
        if (!faults.isEmpty()) {
            faults.stream().skip(1).forEach(faults.get(0)::addSuppressed);
            throw faults.get(0);
        }
    }

    private boolean isWhole(Definitions definitions) {
        try {
            generator.model(definitions).validate();
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private ProjectModel modelOf(Path relative, Definitions definitions) {
        StringJoiner className = new StringJoiner(".").add(packageName);
        for (int i = 0; i < relative.getNameCount() - 1; i++) {
            String word = Identifiers.resembling(relative.getName(i).toString());
            className.add(SourceVersion.isKeyword(word) ? word + "_" : word);
        }
        className.add(Generator.classNameFor(List.of(relative.toString())));
        return new ProjectModel(relative.toString(), className.toString(), definitions, KernelOptions.defaults());
    }

    /** Hidden files are left out, since editors keep their locks and backups in them. */
    private List<Path> energyFiles() throws IOException {
        if (!Files.exists(folder)) {
            return new ArrayList<>();
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException("the <sourceDirectory> " + folder + " is a file, not a folder");
        }
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().endsWith(".energy") && !Files.isDirectory(file))
                    .filter(file -> !(File.separator + folder.relativize(file)).contains(File.separator + "."))
                    .sorted()
                    .collect(toCollection(ArrayList::new));
        }
    }

    /** Case is ignored, as some file systems do. */
    private static void requireDistinctClasses(List<ProjectModel> models) {
        Map<String, ProjectModel> byClass = new HashMap<>();
        for (ProjectModel model : models) {
            ProjectModel other = byClass.put(model.className().toLowerCase(Locale.ROOT), model);
            if (other != null) {
                throw new InputException(
                                other.name() + " and " + model.name() + " would both become " + model.className())
                        .help("rename a file, or give one a <model> with another <className> in the POM");
            }
        }
    }
}
