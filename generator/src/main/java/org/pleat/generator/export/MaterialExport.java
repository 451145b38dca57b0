package org.pleat.generator.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.element.Formulas;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.FortranPrinter;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Model;
import org.pleat.templates.ExportFrame;

/**
 * A user material in Fortran. Its one procedure gives whether the state is admissible, the density, six stresses, and the upper triangle of
 * their tangent by columns. The host's measures of stress are defined here as derivatives, which the chain rule then takes.
 */
public final class MaterialExport implements Export {
    /** The indices of the components 11, 22, 33, 12, 13 and 23, as 3 i + j from 0. */
    private static final List<Integer> VOIGT = List.of(0, 4, 8, 1, 2, 5);

    /** The length of CalculiX's {@code elconloc}. */
    private static final int MOST_CALCULIX_CONSTANTS = 21;

    private final WeakForm form;
    private final Target target;
    private final String name;
    private final Graph graph;
    private final Material material;
    private final Program program = new Program();
    private final Procedure response;

    MaterialExport(WeakForm form, Target target, String name) {
        this.form = form;
        this.target = target;
        this.name = name;
        graph = form.model().graph();
        material = new Material(form, target);
        if (target == Target.CALCULIX && form.signature().parameters().size() > MOST_CALCULIX_CONSTANTS) {
            List<Model.ParameterEntry> all = form.model().parameters();
            throw new Limits(form, target)
                    .refusal(
                            all.get(all.size() - 1).span(),
                            "it takes at most " + MOST_CALCULIX_CONSTANTS + " constants")
                    .help("fix some parameters with 'override let'");
        }
        List<Scalar> inputs = target == Target.UMAT
                ? IntStream.range(0, 9)
                        .mapToObj(k -> graph.placeholder("F" + digits(transposed(k))))
                        .toList()
                : VOIGT.stream().map(k -> graph.placeholder("E" + digits(k))).toList();
        List<String> meanings = new ArrayList<>(List.of("admissible", "density"));
        VOIGT.forEach(k -> meanings.add("stress " + digits(k)));
        meanings.addAll(
                upperTriangle((row, column) -> "tangent " + digits(VOIGT.get(row)) + digits(VOIGT.get(column))));
        response = new Formulas(form, program)
                .define(
                        "response",
                        "The material at one point.",
                        inputs,
                        target == Target.UMAT ? spatial(inputs) : referential(inputs),
                        meanings::get);
    }

    public Material material() {
        return material;
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Map<String, String> files() {
        FortranPrinter printer = new FortranPrinter(program);
        Map<String, Object> values = Heading.of(form);
        values.putAll(Map.of(
                "name",
                name.substring(0, Math.min(name.length(), 40)),
                "declarations",
                printer.declarations(),
                "procedures",
                printer.procedures(),
                "operations",
                response.operations()));
        String file = target == Target.UMAT ? "umat.f" : "umat_user.f";
        return Map.of(file, new ExportFrame(file).fill(values));
    }

    /**
     * Cauchy's stress τ / J, and the Jaumann tangent δτ / J. With δF = D F for a symmetric D, Kirchhoff's stress is defined by δW = τ : D.
     *
     * @param byColumns F
     */
    private List<Scalar> spatial(List<Scalar> byColumns) {
        List<Scalar> deformation = IntStream.range(0, 9)
                .mapToObj(k -> material.gradient().get(k).plus(graph.constant(material.offset(k))))
                .toList();
        BiFunction<Scalar, Integer, Scalar> variation = (function, component) -> {
            int k = VOIGT.get(component);
            return sum(m -> stretched(function, deformation, k, m)
                            .plus(stretched(function, deformation, transposed(k), m)))
                    .over(graph.constant(2));
        };
        Scalar volume = sum(m -> deformation
                .get(m)
                .times(deformation
                        .get(3 + (m + 1) % 3)
                        .times(deformation.get(6 + (m + 2) % 3))
                        .minus(deformation.get(3 + (m + 2) % 3).times(deformation.get(6 + (m + 1) % 3)))));
        Scalar admissible = graph.apply(Op.AND, form.admissible(), graph.apply(Op.LESS, graph.zero(), volume));
        return material.at(
                results(admissible, form.density().energy(), variation, volume),
                IntStream.range(0, 9)
                        .mapToObj(k -> byColumns.get(transposed(k)))
                        .toList());
    }

    /** ∂f/∂Fᵢₘ Fⱼₘ, for k = 3 i + j. */
    private Scalar stretched(Scalar function, List<Scalar> deformation, int k, int m) {
        Scalar entry = material.gradient().get(k / 3 * 3 + m);
        Scalar partial = function.equals(form.density().energy())
                ? form.density().residual().getOrDefault((Jet) form.inputs().of(entry), graph.zero())
                : form.calculus().derivative(function, entry);
        return partial.times(deformation.get(k % 3 * 3 + m));
    }

    /**
     * The second Piola-Kirchhoff stress ∂W/∂E and its derivative. A frame-indifferent density is the same at each F with FᵀF = 1 + 2E, and so
     * is taken at Cholesky's factor. A strain off the diagonal stands in two entries, which share its derivative.
     */
    private List<Scalar> referential(List<Scalar> strain) {
        Scalar[] factor = Collections.nCopies(9, graph.zero()).toArray(Scalar[]::new);
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                Scalar rest = graph.constant(i == j ? 1 : 0)
                        .plus(graph.constant(2).times(strain.get(VOIGT.indexOf(3 * i + j))));
                for (int m = 0; m < i; m++) {
                    rest = rest.minus(factor[3 * m + i].times(factor[3 * m + j]));
                }
                factor[3 * i + j] = i == j ? graph.apply(Op.SQRT, rest) : rest.over(factor[4 * i]);
            }
        }
        List<Scalar> at = material.at(List.of(form.admissible(), form.density().energy()), List.of(factor));
        return results(
                at.get(0),
                at.get(1),
                (function, component) -> form.calculus()
                        .derivative(function, strain.get(component))
                        .over(graph.constant(component < 3 ? 1 : 2)),
                graph.one());
    }

    private static List<Scalar> results(
            Scalar admissible, Scalar density, BiFunction<Scalar, Integer, Scalar> variation, Scalar volume) {
        List<Scalar> stresses =
                IntStream.range(0, 6).mapToObj(k -> variation.apply(density, k)).toList();
        Stream<Scalar> tangent = upperTriangle((row, column) -> variation.apply(stresses.get(row), column)).stream();
        return Stream.concat(
                        Stream.of(admissible, density),
                        Stream.concat(stresses.stream(), tangent).map(entry -> entry.over(volume)))
                .toList();
    }

    private static <T> List<T> upperTriangle(BiFunction<Integer, Integer, T> entry) {
        return IntStream.range(0, 6)
                .boxed()
                .flatMap(column -> IntStream.rangeClosed(0, column).mapToObj(row -> entry.apply(row, column)))
                .toList();
    }

    private static Scalar sum(IntFunction<Scalar> term) {
        return term.apply(0).plus(term.apply(1)).plus(term.apply(2));
    }

    private static int transposed(int k) {
        return k % 3 * 3 + k / 3;
    }

    private static String digits(int k) {
        return Integer.toString(10 * (k / 3 + 1) + k % 3 + 1);
    }
}
