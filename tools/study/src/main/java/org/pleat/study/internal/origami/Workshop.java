package org.pleat.study.internal.origami;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.CreasePattern;
import org.pleat.runtime.origami.CreasePatternFiles;
import org.pleat.runtime.origami.Design;
import org.pleat.runtime.origami.Perforation;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;
import org.pleat.study.internal.cases.CaseExpressions;
import org.pleat.study.internal.cases.Entry;
import org.pleat.study.internal.cases.OutputPlugin;

/** The crease pattern of a run, as {@code [origami]} asks for it. */
final class Workshop {
    static final String FILES = "crease-pattern\\.(svg|fold)|crease-pattern-perforated\\.svg";

    /** In millimetres. */
    private static final double WIDTH = 180;

    private static final double PITCH = 3;
    private static final double CLEARANCE = 0.5;
    private static final double UNCUT = 0.5;
    private static final int NEWTON_STEPS = 50;

    private final Origami origami;
    private final boolean asked;
    private final double width;
    private final @Nullable Scalar restAngle;

    /** The first and the second derivative of the terms that depend on no unknown but the angle; none if one of them is on a region. */
    private final List<Scalar> foldEnergy;

    private final @Nullable Entry perforate;
    private final @Nullable Scalar stiffness;
    private final double pitch;
    private final double clearance;
    private final double uncut;

    Workshop(Origami origami, Model model, Entry root, CaseExpressions expressions) {
        this.origami = origami;
        Function<String, Optional<Entry>> key = name -> root.find("origami").flatMap(table -> table.find(name));
        asked = Stream.of("width", "rest_angle", "perforate")
                .anyMatch(name -> key.apply(name).isPresent());
        width = positive(key.apply("width"), WIDTH, expressions);
        restAngle = key.apply("rest_angle").map(expressions::field).orElse(null);
        perforate = key.apply("perforate")
                .filter(entry -> !entry.value().equals(false))
                .orElse(null);
        Function<String, Optional<Entry>> option = name -> Optional.ofNullable(perforate)
                .filter(entry -> !entry.value().equals(true))
                .flatMap(table ->
                        table.only("stiffness", "uncut", "pitch", "clearance").find(name));
        stiffness = option.apply("stiffness").map(expressions::field).orElse(null);
        pitch = positive(option.apply("pitch"), PITCH, expressions);
        clearance = positive(option.apply("clearance"), CLEARANCE, expressions);
        uncut = positive(option.apply("uncut"), UNCUT, expressions);
        if (uncut > 1 || pitch < 1e-4 * width) {
            throw option.apply(uncut > 1 ? "uncut" : "pitch")
                    .or(() -> key.apply("width"))
                    .orElseThrow()
                    .error(
                            uncut > 1
                                    ? "a share is at most 1"
                                    : "the pitch must be at least a ten-thousandth of the width");
        }
        Scalar angle = model.evaluate("theta").scalar();
        List<Model.Term> terms = model.terms().stream()
                .filter(term -> term.density().dependsOnFields()
                        && !term.density().uses(Variable.Tag.PREVIOUS)
                        && term.support().entities() == Statement.Entities.CELLS
                        && Traversal.variables(List.of(term.density())).stream()
                                .allMatch(leaf -> !leaf.dependsOnFields() || leaf.equals(angle)))
                .toList();
        Scalar moment = model.calculus()
                .derivative(
                        terms.stream()
                                .map(Model.Term::density)
                                .reduce(model.graph().zero(), Scalar::plus),
                        angle);
        foldEnergy = terms.stream().allMatch(term -> term.support().region().isEmpty())
                ? List.of(moment, model.calculus().derivative(moment, angle))
                : List.of();
    }

    OutputPlugin.Summary after(Solution last) {
        Map<String, OutputPlugin.Writer> files = new LinkedHashMap<>();
        BiConsumer<String, String> add = (name, text) -> files.put(name, file -> AtomicFiles.write(file, text));
        try {
            Design design = origami.design(last);
            LocalFormula energy = origami.formula(foldEnergy, last);
            LocalFormula given = origami.formula(restAngle == null ? List.of() : List.of(restAngle), last);
            ToDoubleFunction<Point> rest =
                    point -> restAngle == null ? leastEnergy(energy, point) : given.at(0, point)[0];
            CreasePattern pattern = CreasePattern.of(
                    design, origami.lattice(design), point -> last.mesh().cellsAt(point).length > 0, rest);
            if (!pattern.creases().stream().allMatch(crease -> Double.isFinite(crease.foldAngle()))) {
                throw new IllegalArgumentException("a crease has no fold angle at rest");
            }
            add.accept("crease-pattern.svg", CreasePatternFiles.svg(pattern, width));
            add.accept("crease-pattern.fold", CreasePatternFiles.fold(pattern, width));
            if (perforate != null) {
                LocalFormula written = origami.formula(stiffness == null ? List.of() : List.of(stiffness), last);
                add.accept(
                        "crease-pattern-perforated.svg",
                        perforated(
                                pattern,
                                point -> stiffness == null
                                        ? slopes(energy, rest.applyAsDouble(point), point)[1]
                                        : written.at(0, point)[0]));
            }
            return new OutputPlugin.Summary(files, List.of(), List.of());
        } catch (IllegalArgumentException e) {
            List<String> reason = List.of(
                    "no " + (files.isEmpty() ? "" : "perforated ") + "crease pattern is written: " + e.getMessage());
            return new OutputPlugin.Summary(files, asked ? List.of() : reason, asked ? reason : List.of());
        }
    }

    /** The stiffest crease keeps the share {@link #uncut}, and the others less in proportion. */
    private String perforated(CreasePattern pattern, ToDoubleFunction<Point> local) {
        DoubleSummaryStatistics range = pattern.creases().stream()
                .filter(crease -> !crease.border())
                .mapToDouble(crease -> local.applyAsDouble(crease.site()))
                .summaryStatistics();
        if (!(range.getMin() > 0 && Double.isFinite(range.getMax()))) {
            throw new IllegalArgumentException(
                    "the stiffness must be positive, but is " + Numbers.brief(range.getMin()) + " at a crease");
        }
        return CreasePatternFiles.perforated(
                pattern,
                width,
                new Perforation(pitch, clearance, point -> uncut * local.applyAsDouble(point) / range.getMax()));
    }

    /** Newton's method on the fold energy, from the angle 0. */
    private static double leastEnergy(LocalFormula energy, Point point) {
        double angle = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] slopes = slopes(energy, angle, point);
            if (slopes[1] >= 0 && Math.abs(slopes[0]) <= 1e-12 * slopes[1]) {
                return angle;
            }
            angle -=
                    slopes[1] > 0 ? Math.max(-0.3, Math.min(0.3, slopes[0] / slopes[1])) : 0.1 * Math.signum(slopes[0]);
        }
        throw new IllegalArgumentException(
                "the fold energy has no minimum near the angle 0 at " + point + "; give origami.rest_angle");
    }

    private static double[] slopes(LocalFormula energy, double angle, Point point) {
        double[] slopes = energy.at(angle, point);
        if (slopes.length == 0) {
            throw new IllegalArgumentException(
                    "a term of the fold energy is on a region; give origami.rest_angle, and any perforation its stiffness");
        }
        return slopes;
    }

    private static double positive(Optional<Entry> entry, double otherwise, CaseExpressions expressions) {
        double value = entry.map(expressions::constant).orElse(otherwise);
        if (!(value > 0)) {
            throw entry.orElseThrow().error("'" + entry.orElseThrow().name() + "' must be positive");
        }
        return value;
    }
}
