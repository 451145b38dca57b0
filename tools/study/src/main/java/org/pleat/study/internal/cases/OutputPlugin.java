package org.pleat.study.internal.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.model.Model;
import org.pleat.templates.report.Frames;

/** Adds the results of one family of models to a run. {@link ServiceLoader} finds it. */
public interface OutputPlugin {
    List<OutputPlugin> ALL = ServiceLoader.load(OutputPlugin.class, OutputPlugin.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    /** The plug-in's work on one case. */
    interface Output {
        Optional<Snapshot> at(Solution solution);

        /** Given the last reported state. */
        Summary after(Solution last);
    }

    /** What is added once for a run: files by name, and what is said of them. */
    record Summary(Map<String, Writer> files, List<String> notes, List<String> warnings) {}

    /** Writes one file. */
    @FunctionalInterface
    interface Writer {
        void writeTo(Path file) throws IOException;
    }

    /**
     * What is added for one reported state.
     *
     * @param subject what it is, for a line of progress
     * @param files by name. The step's number goes before the ending.
     * @param figures numbers, by name, whose largest values over the run are reported
     */
    record Snapshot(String subject, Map<String, Writer> files, Frames.Pattern drawing, Map<String, Double> figures) {}

    /** The name of its table in a case. */
    String key();

    /** A regular expression for the names of all its files. */
    String files();

    /** Checks its table, and returns nothing if the model is not of its family. */
    Optional<Output> open(Model model, Problem problem, Entry root, CaseExpressions expressions);
}
