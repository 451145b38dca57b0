package org.pleat.generator.verify;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pleat.generator.element.Formulas;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.export.Export;
import org.pleat.generator.export.Material;
import org.pleat.generator.export.MaterialExport;
import org.pleat.generator.export.PointExport;
import org.pleat.generator.export.Target;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.verify.Finding.Subject;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.text.InputException;

/** Builds the files of each target that can express a model, with the system's compilers, and runs them at random states. */
final class ExportTests {
    private static final int STATES = 6;
    private static final int TRIES = 200;

    private final WeakForm form;
    private final Random random = new Random(1);

    ExportTests(WeakForm form) {
        this.form = form;
    }

    void run(Kernels kernels, Consumer<Finding> report) {
        Map<Target, Export> exports = new EnumMap<>(Target.class);
        for (Target target : Target.values()) {
            try {
                exports.put(target, Export.of(form, target, "model"));
            } catch (InputException refusal) {
                // There are no such files to test. An export says why.
            }
        }
        report.accept(FieldCheck.of(
                "exported loop trees against the graph",
                exports.values().stream().map(Export::program)));
        exports.forEach(
                (target, export) -> report.accept(test(target, harness(target, export, kernels), export.files())));
    }

    Harness harness(Target target, Export export, Kernels kernels) {
        return export instanceof PointExport point
                ? ofPoint(point)
                : export instanceof MaterialExport material
                        ? ofMaterial(material.material(), target)
                        : new ElementHarness(form, kernels, random).build();
    }

    static Finding test(Target target, Harness harness, Map<String, String> files) {
        String claim = "the export to " + target.key();
        try {
            return harness.fault(files)
                    .map(fault -> new Finding(Subject.KERNEL, claim, Verdict.FAILED, fault))
                    .orElseGet(() ->
                            new Finding(Subject.KERNEL, claim, Verdict.PASSED, "compiled, it agrees to 9 digits"));
        } catch (Toolchain.Failure e) {
            return harness.toolchain.works()
                    ? new Finding(Subject.KERNEL, claim, Verdict.FAILED, String.valueOf(e.getMessage()))
                    : new Finding(
                            Subject.KERNEL,
                            claim,
                            Verdict.SET_ASIDE,
                            "there is no working compiler: install " + harness.toolchain.usual() + ", or set "
                                    + harness.toolchain.variable());
        }
    }

    private Harness ofPoint(PointExport export) {
        String calls = export.densities().stream()
                .map(one -> "TEST(" + one.function() + ", " + one.state().size() + ", " + one.jets() + ");")
                .collect(joining());
        Harness harness =
                new Harness(Toolchain.C, "#define TESTS " + calls + "\n" + Harness.resource("point-driver.c"));
        for (PointExport.Density density : export.densities()) {
            List<Scalar> jets = density.state().subList(0, density.jets());
            List<Scalar> values = derivatives(density.integral(), jets);
            List<RandomPoint> points = admissible(values, density.admissible(), point -> true);
            harness.give(points.size());
            for (RandomPoint point : points) {
                harness.give(at(point, Formulas.parametersOf(form.model())));
                harness.give(at(point, density.state()));
                double[] expected = at(point, values);
                harness.expect("the status", 0, 0, 1);
                for (int i = 0; i < expected.length; i++) {
                    int from = i == 0 ? 0 : i <= jets.size() ? 1 : 1 + jets.size();
                    harness.expect(
                            i == 0
                                    ? "the density"
                                    : (i <= jets.size() ? "stress " : "entry of the tangent ") + (i - from),
                            expected[i],
                            size(expected, from, i == 0 || i > jets.size() ? expected.length : 1 + jets.size()),
                            1);
                }
            }
        }
        return harness;
    }

    /**
     * Along F + ε G the density's derivatives are P : G and G : A : G. In CalculiX's measures they are S : Ė and Ė : C : Ė + S : GᵀG. With
     * G = D F, in Abaqus's they are J σ : D and J (D : C : D − σ : D²).
     */
    private Harness ofMaterial(Material material, Target target) {
        Harness harness = new Harness(Toolchain.FORTRAN, Harness.resource(target.key() + "-driver.f"));
        List<Scalar> values = derivatives(form.density(), material.gradient());
        Function<RandomPoint, RealMatrix> deformation =
                point -> matrix(k -> point.doubleOf(material.gradient().get(k).variable()) + material.offset(k));
        List<RandomPoint> points =
                admissible(values, form.admissible(), point -> determinant(deformation.apply(point)) > 0.1);
        double[] noParameters = {0};
        harness.give(points.size(), Math.max(1, form.signature().parameters().size()));
        for (RandomPoint point : points) {
            RealMatrix f = deformation.apply(point);
            RealMatrix any = matrix(k -> random.nextDouble(-1, 1));
            RealMatrix g = target == Target.UMAT ? symmetric(any).multiply(f) : any;
            RealMatrix rate =
                    symmetric(target == Target.UMAT ? any : f.transpose().multiply(g));
            double[] first = voigt(rate, 2);
            double[] second = voigt(
                    target == Target.UMAT
                            ? rate.multiply(rate).scalarMultiply(-1)
                            : g.transpose().multiply(g),
                    2);
            double scale = target == Target.UMAT ? determinant(f) : 1;
            double[] exact = at(point, values);
            IntToDoubleFunction direction = k -> g.getEntry(k / 3, k % 3);
            harness.give(
                    form.signature().parameters().isEmpty()
                            ? noParameters
                            : at(point, Formulas.parametersOf(form.model())));
            harness.give(
                    target == Target.UMAT
                            ? IntStream.range(0, 9)
                                    .mapToDouble(k -> f.getEntry(k % 3, k / 3))
                                    .toArray()
                            : voigt(
                                    f.transpose()
                                            .multiply(f)
                                            .subtract(MatrixUtils.createRealIdentityMatrix(3))
                                            .scalarMultiply(0.5),
                                    1));
            double size = size(exact, 0, exact.length);
            if (target == Target.UMAT) {
                harness.expect("the density", exact[0], size, 1);
            }
            harness.expect(
                    "the stress's work",
                    IntStream.range(0, 9)
                                    .mapToDouble(k -> exact[1 + k] * direction.applyAsDouble(k))
                                    .sum()
                            / scale,
                    size,
                    first);
            harness.expect(
                    "the tangent's work",
                    IntStream.range(0, 81)
                                    .mapToDouble(k -> exact[10 + k]
                                            * direction.applyAsDouble(k / 9)
                                            * direction.applyAsDouble(k % 9))
                                    .sum()
                            / scale,
                    size,
                    DoubleStream.concat(
                                    Arrays.stream(second),
                                    IntStream.range(0, 36).mapToDouble(k -> first[k / 6] * first[k % 6]))
                            .toArray());
        }
        return harness;
    }

    /** The density, its stresses and its whole tangent, as they have been proved. */
    private List<Scalar> derivatives(Integral integral, List<Scalar> variables) {
        Scalar zero = form.model().graph().zero();
        List<Jet> jets = variables.stream()
                .map(variable -> (Jet) form.inputs().of(variable))
                .toList();
        List<Scalar> values = new ArrayList<>(List.of(integral.energy()));
        jets.forEach(jet -> values.add(integral.residual().getOrDefault(jet, zero)));
        jets.forEach(row -> jets.forEach(column -> values.add(integral.second(row, column))));
        return values;
    }

    private List<RandomPoint> admissible(List<Scalar> values, Scalar condition, Predicate<RandomPoint> wanted) {
        return IntStream.range(0, TRIES)
                .mapToObj(attempt -> new RandomPoint(
                        form.model(), random, attempt < STATES ? Math.pow(0.25, attempt) : RandomPoint.spread(attempt)))
                .filter(point -> at(point, List.of(condition))[0] != 0
                        && Arrays.stream(at(point, values)).allMatch(Double::isFinite)
                        && wanted.test(point))
                .limit(STATES)
                .toList();
    }

    private static double[] at(RandomPoint point, List<Scalar> nodes) {
        return Evaluator.evaluate(nodes, point::doubleOf);
    }

    private static double size(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).map(Math::abs).reduce(0, Math::max) / 1000;
    }

    private static RealMatrix matrix(IntToDoubleFunction byRows) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, 3)
                .mapToObj(i ->
                        IntStream.range(3 * i, 3 * i + 3).mapToDouble(byRows).toArray())
                .toArray(double[][]::new));
    }

    private static RealMatrix symmetric(RealMatrix a) {
        return a.add(a.transpose()).scalarMultiply(0.5);
    }

    private static double determinant(RealMatrix a) {
        return new LUDecomposition(a).getDeterminant();
    }

    private static double[] voigt(RealMatrix a, double shear) {
        return new double[] {
            a.getEntry(0, 0),
            a.getEntry(1, 1),
            a.getEntry(2, 2),
            shear * a.getEntry(0, 1),
            shear * a.getEntry(0, 2),
            shear * a.getEntry(1, 2)
        };
    }
}
