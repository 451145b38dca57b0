package org.pleat.study.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.output.Deformation;
import org.pleat.runtime.output.NodalResults;
import org.pleat.runtime.output.QuadraticGrid;
import org.pleat.runtime.output.Surface;
import org.pleat.runtime.solve.Iteration;
import org.pleat.runtime.solve.NaturalMode;
import org.pleat.runtime.solve.Step;
import org.pleat.runtime.text.Numbers;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.templates.RunReport;
import org.pleat.templates.report.Frames;
import org.pleat.templates.report.History;

/** Turns a run's steps into the plain data of report.html. */
final class Report {
    private final Simulation simulation;
    private final History history;
    private final Surface surface;
    private final Frames frames;

    Report(Simulation simulation, QuadraticGrid grid) {
        this.simulation = simulation;
        int terms = simulation.problem().kernels().signature().terms().size();
        history = new History(simulation.columns(), simulation.path().isPresent(), terms, Numbers::brief);
        surface = Surface.of(simulation.problem().mesh(), grid);
        frames = new Frames(
                IntStream.range(0, simulation.problem().mesh().dimension())
                        .mapToObj(grid::coordinates)
                        .map(surface::of)
                        .toArray(double[][]::new),
                surface.triangles());
    }

    void addRow(Step step, List<Double> row) {
        List<Iteration> iterations = step.solution().iterations();
        double[] errors = new double[iterations.size()];
        boolean[] factorised = new boolean[errors.length];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = iterations.get(i).error();
            factorised[i] = iterations.get(i).factorised();
        }
        history.add(row, step.reported(), errors, factorised);
        if (step.kind() != Step.Kind.REGULAR) {
            history.addCritical(row);
        }
    }

    void addState(Step step, NodalResults results, Frames.@Nullable Pattern drawing) {
        List<Frames.Quantity> quantities = new ArrayList<>();
        for (NodalResults.Quantity one : results.quantities()) {
            // The page draws a vibration by its displacement alone.
            if (one.kind() != NodalResults.Kind.MODE || one.name().startsWith("mode_")) {
                quantities.add(new Frames.Quantity(
                        one.name(),
                        group(one.kind()),
                        one.shape(),
                        Arrays.stream(one.values()).map(surface::of).toArray(double[][]::new)));
            }
        }
        for (int k = step.modes().size(); k < simulation.modeCount(); k++) {
            quantities.add(new Frames.Quantity(
                    "vibration" + (k + 1), Frames.VIBRATIONS, List.of(3), new double[3][surface.points().length]));
        }
        String label = simulation.path().isEmpty()
                ? ""
                : simulation.path().get().name() + " = "
                        + Numbers.brief(step.load()).replace('-', '−')
                        + (step.kind() == Step.Kind.REGULAR ? "" : ", " + Recorder.name(step.kind()));
        boolean isGraph = !new Deformation(step.solution()).movesInPlane();
        frames.add(
                label,
                step.load(),
                quantities,
                isGraph,
                step.modes().stream().map(NaturalMode::omega).toList(),
                drawing);
    }

    /** @param failure why the run stopped early, or else empty */
    String html(
            String failure,
            List<String> warnings,
            Map<String, String> highlights,
            Map<String, String> timings,
            int threads,
            Runner.Addendum addendum) {
        Map<String, String> facts = new LinkedHashMap<>(addendum.highlights());
        facts.putAll(highlights);
        Provenance provenance = new Provenance(simulation, threads);
        Map<String, Map<String, String>> details = new LinkedHashMap<>();
        details.put("Problem", provenance.problem());
        details.put("Versions", provenance.versions());
        details.put("Timings", timings);
        return new RunReport(
                        addendum.command(),
                        simulation.file().name(),
                        provenance.description(),
                        failure.isEmpty() ? addendum.failure() : failure,
                        warnings,
                        facts,
                        addendum.sections(),
                        history,
                        frames,
                        provenance.command(addendum.command(), List.of()),
                        provenance.files(),
                        details)
                .html();
    }

    private static String group(NodalResults.Kind kind) {
        return switch (kind) {
            case DISPLACEMENT -> "Displacement";
            case FIELD -> "Fields";
            case DENSITY -> "Energy densities";
            case MODE -> "The lowest or critical mode";
            case DATA -> "Data";
            case ACTIVE_BOUNDS -> Frames.ACTIVE_BOUNDS;
            case VIBRATION -> Frames.VIBRATIONS;
            case REST_SHAPE -> Frames.REST_SHAPE;
            case STRESS -> "Generalized stresses";
        };
    }
}
