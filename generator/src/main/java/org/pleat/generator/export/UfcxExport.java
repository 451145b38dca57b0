package org.pleat.generator.export;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pleat.generator.element.Formulas;
import org.pleat.generator.element.Programs;
import org.pleat.generator.form.Defaults;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.SourceText;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.templates.ExportFrame;

/** The element kernels that Pleat itself runs, behind UFCx's {@code tabulate_tensor}. */
public final class UfcxExport implements Export {
    private final WeakForm form;
    private final Layout layout;
    private final Program program;
    private final Map<String, Procedure> procedures = new LinkedHashMap<>();
    private final int constants;
    private final int outputs;

    UfcxExport(WeakForm form) {
        this.form = form;
        layout = form.layout();
        Limits limits = new Limits(form, Target.UFCX);
        limits.requirePlainTerms();
        Model model = form.model();
        if (!form.curvedRest().slots().isEmpty()) {
            Layout.Slot slot = form.curvedRest().slots().get(0);
            Model.FieldEntry field = model.fields()
                    .get(form.signature().fields().indexOf(slot.component().field()));
            throw limits.refusal(field.span(), "the element cannot reproduce the rest value of '" + field.name() + "'")
                    .help("make the displacement the field, and add the rest value to it with 'let'");
        }
        Programs programs = Programs.of(form);
        Program whole = programs.element();
        for (Program.Dispatch dispatch : whole.dispatches()) {
            for (Quantity quantity : List.of(Quantity.RESIDUAL, Quantity.TANGENT, Quantity.REQUIREMENTS)) {
                Optional.ofNullable(dispatch.cases().get(quantity))
                        .ifPresent(kernel -> procedures.put(
                                dispatch.name() + "_" + quantity.name().toLowerCase(Locale.ROOT), kernel));
            }
        }
        addFormulas(new Formulas(form, whole), programs.constants());
        program = whole.restrictedTo(procedures.values());
        constants = programs.constants().size();
        outputs = Math.max(
                layout.patchRows() * layout.unknowns(), model.requirements().size());
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Map<String, String> files() {
        Map<String, Object> values = Heading.inC(form, program);
        CellData data = new CellData(layout);
        values.putAll(Map.of(
                "dimension",
                layout.dimension(),
                "unknowns",
                layout.unknowns(),
                "rows",
                layout.patchRows(),
                "outputs",
                outputs,
                "dataSize",
                data.size(),
                "constants",
                constants,
                "requirements",
                form.model().requirements().size(),
                "places",
                new BasixOrder(layout).places(),
                "symmetric",
                form.signature().scheme() == Scheme.SYMMETRIC,
                "quadrature",
                form.signature().quadrature()));
        values.put(
                "kernels",
                procedures.entrySet().stream()
                        .collect(toMap(
                                Map.Entry::getKey,
                                entry -> Map.of(
                                        "name",
                                        entry.getValue().name(),
                                        "operations",
                                        entry.getValue().operations()))));
        values.put(
                "fields", form.signature().fields().stream().map(this::describe).toList());
        values.put(
                "keywords",
                form.model().parameters().stream()
                        .map(parameter -> Map.of(
                                "name",
                                SourceText.literal(parameter.name()),
                                "size",
                                parameter.variables().size()))
                        .toList());
        values.put(
                "bending",
                layout.bendingSlots().stream()
                        .map(slot -> Map.of(
                                "share",
                                data.share(0, slot),
                                "penalty",
                                data.penalty(0, slot),
                                "degree",
                                slot.degree()))
                        .toList());
        if (!layout.bendingSlots().isEmpty()) {
            values.putAll(Map.of(
                    "beyond",
                    layout.rowsBeyond(),
                    "stride",
                    data.facetStride(),
                    "farVertex",
                    data.farVertex(0, 0),
                    "interior",
                    data.interior(0),
                    "beyondPlaces",
                    beyondPlaces()));
        }
        return Map.of(
                "kernels.c",
                new ExportFrame("kernels.c").fill(values),
                "kernels.py",
                new ExportFrame("kernels.py").fill(values));
    }

    private void addFormulas(Formulas formulas, List<Scalar> read) {
        Model model = form.model();
        Graph graph = model.graph();
        List<Scalar> parameters = Formulas.parametersOf(model);
        List<Scalar> place = new ArrayList<>();
        IntStream.range(0, layout.dimension()).forEach(axis -> place.add(graph.variable(new Variable.Position(axis))));
        IntStream.range(0, layout.dimension())
                .forEach(axis -> place.add(form.inputs().normal(axis)));
        // The constants that need more than the parameters belong to kernels that are not exported.
        List<Scalar> needed = read.stream()
                .map(constant ->
                        parameters.containsAll(Traversal.variables(List.of(constant))) ? constant : graph.zero())
                .toList();
        procedures.put(
                "prepare",
                formulas.define(
                        "prepare", "The work that depends on the parameters alone.", List.of(), needed, i -> ""));
        procedures.put(
                "defaults",
                formulas.define(
                        "defaults",
                        "Each parameter's default, which may follow the others.",
                        List.of(),
                        model.parameters().stream()
                                .flatMap(parameter -> parameter.initial().entries().stream())
                                .toList(),
                        i -> ""));
        procedures.put(
                "rest",
                formulas.define(
                        "restValues",
                        "The fields at rest.",
                        place,
                        model.fields().stream()
                                .flatMap(field -> field.rest().entries().stream())
                                .toList(),
                        i -> ""));
        if (!layout.bendingSlots().isEmpty()) {
            List<Scalar> stiffness = layout.bendingSlots().stream()
                    .map(slot -> layout.slots(slot.component().field()).stream()
                            .map(form::bendingStiffness)
                            .reduce((a, b) -> graph.apply(Op.SELECT, graph.apply(Op.LESS, a, b), b, a))
                            .orElseThrow())
                    .toList();
            Map<Scalar, Scalar> atRest = Traversal.variables(stiffness).stream()
                    .filter(Scalar::dependsOnFields)
                    .collect(toMap(jet -> jet, jet -> new Defaults(model).formula(jet.variable())));
            procedures.put(
                    "stiffness",
                    formulas.define(
                            "bendingStiffness",
                            "At rest, a bound on each moment's growth with the curvature across a facet.",
                            place,
                            Traversal.substitute(stiffness, atRest),
                            i -> ""));
        }
    }

    private Map<String, Object> describe(Field field) {
        Lagrange element = layout.element(field.degree());
        List<List<Integer>> nodes = BasixOrder.nodes(element).stream()
                .map(node -> BasixOrder.lattice(element, node).subList(1, layout.dimension() + 1))
                .toList();
        return Map.of(
                "name",
                SourceText.plain(field.name()),
                "degree",
                field.degree(),
                "size",
                field.size(),
                "shape",
                field.vector() ? "(" + field.size() + ",)" : "()",
                "nodes",
                nodes.toString());
    }

    /** The places of the patch's rows beyond a facet, for each vertex of the neighbour that may lie off it and each that may be its first. */
    private List<List<Integer>> beyondPlaces() {
        List<List<Integer>> table = new ArrayList<>();
        for (int far = 0; far < 3; far++) {
            for (int next = 1; next < 3; next++) {
                List<Integer> vertices = List.of(far, (far + next) % 3, (far + 3 - next) % 3);
                List<Integer> places = new ArrayList<>();
                for (Layout.Slot slot : layout.bendingSlots()) {
                    Lagrange element = slot.element();
                    List<List<Integer>> lattice = IntStream.range(0, slot.nodes())
                            .mapToObj(node -> BasixOrder.lattice(element, node))
                            .toList();
                    for (int node : element.nodesOff(0)) {
                        int own = lattice.indexOf(IntStream.range(0, 3)
                                .mapToObj(vertex -> lattice.get(node).get(vertices.indexOf(vertex)))
                                .toList());
                        places.add(new BasixOrder(layout).place(slot, own));
                    }
                }
                table.add(places);
            }
        }
        return table;
    }
}
