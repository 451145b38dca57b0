package org.pleat.study.internal.origami;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.PatternFiles;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.model.Model;
import org.pleat.study.internal.cases.CaseExpressions;
import org.pleat.study.internal.cases.Entry;
import org.pleat.study.internal.cases.OutputPlugin;
import org.pleat.templates.report.Frames;

/** Adds the folded pattern to a run: as OBJ, as FOLD, and in the report. It also adds the crease pattern. */
public final class OrigamiPlugin implements OutputPlugin {
    @Override
    public String key() {
        return "origami";
    }

    @Override
    public String files() {
        return "pattern_\\d+\\.(obj|fold)|" + Workshop.FILES;
    }

    @Override
    public Optional<Output> open(Model model, Problem problem, Entry root, CaseExpressions expressions) {
        return Origami.of(model, problem, root, expressions).map(origami -> new Output() {
            private final Workshop workshop = new Workshop(origami, model, root, expressions);

            @Override
            public Optional<Snapshot> at(Solution solution) {
                return origami.rebuild(solution).map(OrigamiPlugin::snapshot);
            }

            @Override
            public Summary after(Solution last) {
                return workshop.after(last);
            }
        });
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
        List<Vector3> vertices = pattern.vertices();
        List<FoldedPattern.Panel> panels = pattern.panels();
        List<FoldedPattern.Edge> edges = pattern.edges();
        return new Frames.Pattern(
                new double[][] {each(vertices, Vector3::x), each(vertices, Vector3::y), each(vertices, Vector3::z)},
                panels.stream()
                        .flatMap(panel -> panel.corners().stream())
                        .mapToInt(corner -> corner)
                        .toArray(),
                edges.stream()
                        .flatMapToInt(edge -> IntStream.of(edge.from(), edge.to()))
                        .toArray(),
                each(edges, FoldedPattern.Edge::foldAngle),
                each(panels, FoldedPattern.Panel::angle),
                each(panels, FoldedPattern.Panel::strain));
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> number) {
        return items.stream().mapToDouble(number).toArray();
    }
}
