package org.pleat.generator.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pleat.generator.element.Formulas;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.Notation;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.SourceText;
import org.pleat.generator.tree.Identifiers;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.templates.ExportFrame;

/** The density, the stresses and the tangent at a point, in C99. */
public final class PointExport implements Export {
    /**
     * One exported function: that of the cells, or of a term on facets or points.
     *
     * @param state the jets of the unknowns, and then the known values
     */
    public record Density(String function, Integral integral, List<Scalar> state, int jets, Scalar admissible) {}

    private final WeakForm form;
    private final String name;
    private final Program program = new Program();
    private final List<Density> densities = new ArrayList<>();
    private final List<Map<String, Object>> frames = new ArrayList<>();

    PointExport(WeakForm form, String name) {
        this.form = form;
        this.name = name;
        Formulas formulas = new Formulas(form, program);
        Identifiers functions = new Identifiers();
        for (Integral integral : form.densities()) {
            boolean onRegion = integral.measure().isOnRegion();
            String part =
                    functions.unique(onRegion ? integral.terms().get(0).name().toLowerCase(Locale.ROOT) : "cells");
            add(formulas, part, integral, onRegion ? form.model().graph().apply(Op.TRUE) : form.admissible());
        }
    }

    public List<Density> densities() {
        return List.copyOf(densities);
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Map<String, String> files() {
        Map<String, Object> values = Heading.inC(form, program);
        values.putAll(Map.of("name", name, "densities", frames));
        return Map.of(
                name + ".h",
                new ExportFrame("point.h").fill(values),
                name + ".c",
                new ExportFrame("point.c").fill(values));
    }

    private void add(Formulas formulas, String part, Integral integral, Scalar admissible) {
        Scalar zero = form.model().graph().zero();
        List<Scalar> used = Traversal.variables(List.of(integral.energy(), admissible));
        List<Jet> jets = jets(integral, used);
        List<Scalar> state =
                new ArrayList<>(jets.stream().map(form.inputs()::variable).toList());
        List<Scalar> parameters = Formulas.parametersOf(form.model());
        state.addAll(used.stream()
                .filter(leaf -> !state.contains(leaf) && !parameters.contains(leaf))
                .sorted(Comparator.comparing(this::written))
                .toList());
        List<Scalar> tangent = jets.stream()
                .flatMap(row -> jets.stream().map(column -> integral.second(row, column)))
                .toList();
        Map<String, Procedure> procedures = Map.of(
                "density",
                        formulas.define(
                                "density_of_" + part,
                                "Whether the state is admissible, and the density.",
                                state,
                                List.of(admissible, integral.energy()),
                                i -> ""),
                "stresses",
                        formulas.define(
                                "stresses_of_" + part,
                                "The density's derivative by each jet.",
                                state,
                                jets.stream()
                                        .map(jet -> integral.residual().getOrDefault(jet, zero))
                                        .toList(),
                                i -> written(state.get(i))),
                "tangent",
                        formulas.define(
                                "tangent_of_" + part, "Its second derivatives, row by row.", state, tangent, i -> ""));
        densities.add(new Density(name + "_" + part, integral, state, jets.size(), admissible));
        Map<String, Object> frame = new HashMap<>(Map.of(
                "function",
                name + "_" + part,
                "jets",
                jets.size(),
                "state",
                state.stream().map(leaf -> SourceText.plain(written(leaf))).toList(),
                "what",
                integral.measure().isOnRegion()
                        ? "The term " + SourceText.plain(integral.terms().get(0).name())
                        : "The sum of the terms on cells"));
        procedures.forEach((role, procedure) ->
                frame.putAll(Map.of(role, procedure.name(), role + "Operations", procedure.operations())));
        frames.add(frame);
    }

    /** All the entries of each value, gradient or Hessian of which some entry is used. */
    private List<Jet> jets(Integral integral, List<Scalar> used) {
        List<Jet> jets = new ArrayList<>();
        for (int side = 0; side < integral.measure().sides(); side++) {
            for (Field field : form.signature().fields()) {
                for (int order = 0; order <= 2; order++) {
                    List<Jet> tensor = new ArrayList<>();
                    for (Layout.Slot slot : form.layout().slots(field)) {
                        for (Derivative derivative : form.layout().jets(order)) {
                            tensor.add(new Jet(slot, derivative, side));
                        }
                    }
                    jets.addAll(
                            tensor.stream().map(form.inputs()::variable).anyMatch(used::contains) ? tensor : List.of());
                }
            }
        }
        return jets;
    }

    private String written(Scalar variable) {
        return Notation.of(variable.variable(), form.model());
    }
}
