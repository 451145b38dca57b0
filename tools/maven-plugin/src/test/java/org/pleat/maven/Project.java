package org.pleat.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pleat.generator.Generator;

/** A project in a temporary folder, built as the goals build it. */
final class Project {
    static final String MEMBRANE = "field u : P1\nenergy W = dot(grad(u), grad(u))\n";
    static final Generator GENERATOR = Generator.standard();

    final Path sources;
    final Path output;
    final Path ledger;
    final List<ListedModel> listed = new ArrayList<>();

    Project(Path folder) {
        sources = folder.resolve("energy");
        output = folder.resolve("generated");
        ledger = folder.resolve("work/ledger");
    }

    Path write(String name, String text) throws IOException {
        Path file = sources.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    ListedModel list(String references) {
        ListedModel model = new ListedModel();
        model.sources = references;
        listed.add(model);
        return model;
    }

    List<ProjectModel> models() throws IOException {
        return new ModelFinder(sources, "lab", GENERATOR).find(listed);
    }

    List<String> classNames() throws IOException {
        return models().stream().map(ProjectModel::className).toList();
    }

    /** Returns what the goal logs. */
    List<String> generate() throws IOException {
        List<String> log = new ArrayList<>();
        new GeneratedSources(output, new Ledger(ledger), GENERATOR, log::add).update(models());
        return log;
    }
}
