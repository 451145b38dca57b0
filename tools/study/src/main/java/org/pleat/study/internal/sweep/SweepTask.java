package org.pleat.study.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Bundle;
import org.pleat.generator.Generator;
import org.pleat.runtime.problem.TooLargeException;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.CaseFile;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Variants;
import org.pleat.study.internal.cases.Variation;
import org.pleat.study.internal.cases.WarningLog;
import org.pleat.study.plan.Scheduler;

/** All that it takes to solve a sweep's designs, on any machine and without Symja or a compiler. Thread-safe. */
final class SweepTask implements Scheduler.Task<DesignPoint, Outcome> {
    private final CaseFile.Packed file;
    private final Bundle bundle;
    private final List<String> names;
    private transient @Nullable Variants variants;

    SweepTask(CaseFile.Packed file, Bundle bundle, List<String> names) {
        this.file = file;
        this.bundle = bundle;
        this.names = List.copyOf(names);
    }

    /** Solves on the calling thread. A design that is not admissible, or does not converge, has an outcome too. */
    @Override
    public Outcome solve(DesignPoint design) {
        List<List<Double>> rows = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        String failure = "";
        boolean lasting = true;
        try {
            double[] values =
                    design.values().stream().mapToDouble(value -> value).toArray();
            Simulation simulation = variants().with(new Variation("`vary`", names, values, false));
            try (Solver solver =
                    new Solver(simulation.problem(), simulation.options().withThreads(1))) {
                WarningLog log = new WarningLog(simulation);
                simulation.solve(solver, step -> {
                    List<Double> row = step.reported() ? simulation.row(step) : List.of();
                    warnings.addAll(log.add(step, row));
                    if (step.reported()) {
                        rows.add(row);
                    }
                });
            }
        } catch (InputException e) {
            failure = e.problem()
                    + e.place().map(at -> " (" + at.fileAndLine() + ")").orElse("");
        } catch (ConvergenceException | TooLargeException e) {
            failure = String.valueOf(e.getMessage());
            lasting = e instanceof ConvergenceException;
        }
        return new Outcome(design.number(), rows, failure, String.join("; ", warnings), lasting);
    }

    private synchronized Variants variants() {
        if (variants == null) {
            variants = new Variants(file.unpack(), Generator.from(bundle), () -> {});
        }
        return variants;
    }
}
