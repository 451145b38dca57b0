package org.pleat.examples.paper;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pleat.examples.kernels.MiuraKernels.Fields;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.output.Csv;
import org.pleat.runtime.solve.Solution;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.Style;

/** Pure bend and twist: the exact modes as origami, their simulations, and where the two differ. */
final class ModeStudy {
    static final int CELLS = 20;

    private static final int[] FOLDED_CELLS = {5, 10, 20, 40, 80};

    private ModeStudy() {}

    static void run(Results results) {
        run(results, CELLS);
    }

    static void run(Results results, int cells) {
        Csv errors = new Csv(List.of("pattern", "mode", "x1", "x2", "exact_theta", "error_y", "error_theta"));
        Csv strains = new Csv(List.of("pattern", "mode", "cells", "panel_strain"));
        Chart straining =
                new Chart("cells across", "largest panel strain").logX().logY();
        for (Mode mode : Mode.all()) {
            results.announce(mode.toString());
            ExactMode exact = new ExactMode(mode);
            ModeSimulation simulation = new ModeSimulation(exact, cells);
            Solution solution = simulation.solveFromExactFields();
            results.figure("mode-" + mode.pattern().key() + "-" + mode.kind(), figure(mode, simulation, solution));
            tabulate(mode, simulation, solution, errors);
            compare(mode, simulation, solution, results);

            double[] strain =
                    Arrays.stream(FOLDED_CELLS).mapToDouble(exact::panelStrain).toArray();
            for (int i = 0; i < strain.length; i++) {
                strains.add(List.of(mode.pattern().key(), mode.kind(), FOLDED_CELLS[i], strain[i]));
            }
            straining.line(
                    mode.toString(),
                    Arrays.stream(FOLDED_CELLS).asDoubleStream().toArray(),
                    strain,
                    Style.solid(Mode.all().indexOf(mode)).with(Style.Marker.DOT));
        }
        results.data("mode-errors", errors);
        results.data("mode-panel-strain", strains);
        results.figure("mode-panel-strain", straining.figure());
    }

    private static void compare(Mode mode, ModeSimulation simulation, Solution solution, Results results) {
        results.compare(mode + ": largest exact angle", simulation.exact().largestAngle());
        results.compare(
                mode + ": largest simulated angle", solution.maximum(sample -> Math.abs(sample.value(Fields.theta))));
        results.compare(mode + ": largest error in y", solution.maximum(simulation::positionError));
        results.compare(mode + ": largest error in the angle", solution.maximum(simulation::angleError));
        ModeSimulation.Search guessed = simulation.solveFromTwoStageGuess();
        results.compare(
                mode + ": difference from the two-stage guess's solution",
                ModeSimulation.difference(solution, guessed.solution()));
        results.compare(mode + ": factorisations from the two-stage guess", guessed.factorisations());
    }

    /** Turns the fields rigidly so that the sheet's middle lies level, which shows a mode's symmetry. */
    static Sheet levelled(Sheet fields, Specimen specimen) {
        UnaryOperator<Vector3> level = levelling(fields, specimen);
        return point -> fields.at(point)
                .map(at -> new Sheet.State(
                        level.apply(at.position()), level.apply(at.alongX()), level.apply(at.alongY()), at.angle()));
    }

    private static UnaryOperator<Vector3> levelling(Sheet fields, Specimen specimen) {
        Sheet.State middle = fields.at(new Point(specimen.width() / 2, specimen.height() / 2))
                .orElseThrow();
        Vector3 first = middle.alongX().unit();
        Vector3 second = middle.alongY().unit();
        return v -> new Vector3(v.dot(first), v.dot(second), v.dot(first.cross(second)));
    }

    private static Figure figure(Mode mode, ModeSimulation simulation, Solution solution) {
        Specimen specimen = simulation.exact().specimen();
        Sheet exact = simulation.exact().fields();
        return Figure.panels(
                2,
                Pictures.paper(specimen.folded(levelled(exact, specimen), 12))
                        .seenFrom(Pictures.RAISED)
                        .figure()
                        .titled(mode + ": the exact mode as origami"),
                Pictures.shape(solution, levelling(exact, specimen))
                        .coloured(Pictures.angles(solution))
                        .seenFrom(Pictures.RAISED)
                        .figure()
                        .titled("Its simulation"),
                Pictures.map(solution, "distance", simulation::positionError)
                        .figure()
                        .titled("The error in y"),
                Pictures.map(solution, "difference", simulation::angleError)
                        .figure()
                        .titled("The error in θ"));
    }

    private static void tabulate(Mode mode, ModeSimulation simulation, Solution solution, Csv errors) {
        Mesh mesh = solution.mesh();
        double[] position = Pictures.atVertices(solution, simulation::positionError);
        double[] angle = Pictures.atVertices(solution, simulation::angleError);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            Point at = new Point(mesh.x(vertex), mesh.y(vertex));
            errors.add(List.of(
                    mode.pattern().key(),
                    mode.kind(),
                    at.x(),
                    at.y(),
                    simulation.exact().at(at).angle(),
                    position[vertex],
                    angle[vertex]));
        }
    }
}
