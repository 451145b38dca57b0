package org.pleat.study.internal.origami;

import java.util.Map;
import java.util.Optional;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.PatternFiles;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.model.Model;
import org.pleat.study.internal.cases.CaseExpressions;
import org.pleat.study.internal.cases.Entry;
import org.pleat.study.internal.cases.OutputPlugin;
import org.pleat.templates.report.Frames;

/** Adds the folded pattern to a run: as OBJ, as FOLD, and in the report. */
public final class OrigamiPlugin implements OutputPlugin {
    @Override
    public String key() {
        return "origami";
    }

    @Override
    public String files() {
        return "pattern_\\d+\\.(obj|fold)";
    }

    @Override
    public Optional<Output> open(Model model, Problem problem, Entry root, CaseExpressions expressions) {
        return Origami.of(model, problem, root, expressions)
                .map(origami -> solution -> origami.rebuild(solution).map(OrigamiPlugin::snapshot));
    }

    private static Snapshot snapshot(FoldedPattern pattern) {
        return new Snapshot(
                "the rebuilt pattern",
                Map.of(
                        "pattern.obj", file -> PatternFiles.writeObj(pattern, file),
                        "pattern.fold", file -> PatternFiles.writeFold(pattern, file)),
                plain(pattern),
                Map.of("largest panel strain", pattern.largestPanelStrain()));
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
