package org.pleat.examples.paper;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The paper's studies, in its order, and a check of the plate energy that it leaves to an earlier work. */
public final class Studies {
    private static final Map<String, Consumer<Results>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("mechanism", MechanismStudy::run);
        ALL.put("modes", ModeStudy::run);
        ALL.put("pinch", PinchStudy::run);
        ALL.put("transverse", TransverseStudy::run);
        ALL.put("estimate", EstimateStudy::run);
        ALL.put("experiment", ExperimentStudy::run);
        ALL.put("plate", PlateStudy::run);
    }

    private Studies() {}

    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /**
     * Writes the named studies' figures and data into a folder.
     *
     * @return the table of the paper's values against Pleat's, which is also written there as comparison.md
     */
    public static String run(List<String> names, Path folder, Consumer<String> progress) {
        Results results = new Results(folder, progress);
        for (int i = 0; i < names.size(); i++) {
            progress.accept("[" + (i + 1) + "/" + names.size() + "] " + names.get(i));
            Objects.requireNonNull(ALL.get(names.get(i)), names.get(i)).accept(results);
        }
        return results.writeComparisons();
    }
}
