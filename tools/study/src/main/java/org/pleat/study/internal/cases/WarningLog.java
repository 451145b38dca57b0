package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pleat.runtime.solve.Step;
import org.pleat.runtime.text.Numbers;

/** Collects what the solver warns of along one path, and the results that are no numbers. Each kind is said once. */
public final class WarningLog {
    private final Simulation simulation;
    private final Set<String> kinds = new HashSet<>();
    private final List<String> all = new ArrayList<>();

    public WarningLog(Simulation simulation) {
        this.simulation = simulation;
    }

    /** Returns the new warnings. A step that is not reported may have an empty row. */
    public List<String> add(Step step, List<Double> row) {
        int before = all.size();
        String where = simulation
                .path()
                .map(path -> "at " + path.name() + " = " + Numbers.brief(step.load()) + ", ")
                .orElse("");
        for (String warning : step.solution().warnings()) {
            if (kinds.add(warning.replaceAll("[-+.e]*\\d", ""))) {
                all.add(where + warning);
            }
        }
        List<String> columns = simulation.columns();
        for (int i = 0; step.reported() && i < row.size(); i++) {
            String column = columns.get(i);
            if (!Double.isFinite(row.get(i)) && kinds.add(column)) {
                all.add(where + "'" + column + "' is " + row.get(i)
                        + ": look for a division by zero, or a root or logarithm of a negative number");
            }
        }
        return List.copyOf(all.subList(before, all.size()));
    }

    public List<String> all() {
        return List.copyOf(all);
    }
}
