package org.pleat.cli.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pleat.cli.cases.Simulation;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.output.Deformation;
import org.pleat.runtime.output.NodalResults;
import org.pleat.runtime.output.QuadraticGrid;
import org.pleat.runtime.solve.Iteration;
import org.pleat.runtime.solve.Step;
import org.pleat.templates.RunReport;
import org.pleat.templates.report.Frames;
import org.pleat.templates.report.History;

/** Turns a run's steps into the plain data of report.html. */
final class Report {
    private final Simulation simulation;
    private final History history;
    private final Frames frames;

    Report(Simulation simulation, QuadraticGrid grid) {
        this.simulation = simulation;
        int terms = simulation.problem().kernels().signature().terms().size();
        history = new History(simulation.columns(), simulation.path().isPresent(), terms, Numbers::brief);
        frames = new Frames(grid.coordinates(0), grid.coordinates(1), grid.connectivity());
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

    void addState(Step step, NodalResults results, @Nullable FoldedPattern pattern) {
        List<Frames.Quantity> quantities = new ArrayList<>();
        for (NodalResults.Quantity one : results.quantities()) {
            quantities.add(new Frames.Quantity(one.name(), group(one.kind()), one.shape(), one.values()));
        }
        String label = simulation.path().isEmpty()
                ? ""
                : simulation.path().get().name() + " = "
                        + Numbers.brief(step.load()).replace('-', '−')
                        + (step.kind() == Step.Kind.REGULAR ? "" : ", " + Recorder.name(step.kind()));
        boolean isGraph = !new Deformation(step.solution()).movesInPlane();
        frames.add(label, step.load(), quantities, isGraph, pattern == null ? null : plain(pattern));
    }

    /** @param failure why the run stopped early, or else empty */
    String html(
            String failure,
            List<String> warnings,
            Map<String, String> highlights,
            Map<String, String> timings,
            int threads) {
        Provenance provenance = new Provenance(simulation, threads);
        Map<String, Map<String, String>> details = new LinkedHashMap<>();
        details.put("Problem", provenance.problem());
        details.put("Versions", provenance.versions());
        details.put("Timings", timings);
        return new RunReport(
                        simulation.file().name(),
                        provenance.description(),
                        failure,
                        warnings,
                        highlights,
                        history,
                        frames,
                        provenance.command("run", List.of()),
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
            case STRESS -> "Generalized stresses";
        };
    }

    private static Frames.Pattern plain(FoldedPattern pattern) {
        double[][] vertices = new double[3][pattern.vertices().size()];
        for (int i = 0; i < vertices[0].length; i++) {
            Vector3 vertex = pattern.vertices().get(i);
            vertices[0][i] = vertex.x();
            vertices[1][i] = vertex.y();
            vertices[2][i] = vertex.z();
        }
        double[] angles = new double[pattern.panels().size()];
        double[] strains = new double[angles.length];
        int[] panels = new int[4 * angles.length];
        for (int i = 0; i < angles.length; i++) {
            FoldedPattern.Panel panel = pattern.panels().get(i);
            angles[i] = panel.angle();
            strains[i] = panel.strain();
            for (int k = 0; k < 4; k++) {
                panels[4 * i + k] = panel.corners().get(k);
            }
        }
        double[] foldAngles = new double[pattern.edges().size()];
        int[] edges = new int[2 * foldAngles.length];
        for (int i = 0; i < foldAngles.length; i++) {
            FoldedPattern.Edge edge = pattern.edges().get(i);
            edges[2 * i] = edge.from();
            edges[2 * i + 1] = edge.to();
            foldAngles[i] = edge.foldAngle();
        }
        return new Frames.Pattern(vertices, panels, edges, foldAngles, angles, strains);
    }
}
