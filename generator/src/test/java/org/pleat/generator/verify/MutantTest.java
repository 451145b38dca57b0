package org.pleat.generator.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.generator.Fixtures;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.compile.Javac;
import org.pleat.generator.export.Export;
import org.pleat.generator.export.Target;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.KernelsClass;
import org.pleat.generator.print.Listing;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Kernels;

/** Injects 200 seeded faults. One counts if it changes a result without any error, and then the verification must fail. */
@Tag("slow")
class MutantTest {
    private static final String TENSORS = """
  param a = 0.7
  field y : P1[2]
  field s : P1
  let F = identity(2) + grad(y)
  let A = [[s, a, 1], [y[1], 2, y[2]], [x[1], s * a, 3]]
  let f(t) = t^3 / (1 + a * t) - 2 * t * a + 3 * (a * t) - sqrt(t)^3 + t^-2
  energy first = inner(transpose(F) * F^2, inv(F) + outer(y, grad(s))) / det(F) - trace(F) * cross(y, x) - div(s * y)
  energy second = dot(cross(A[1], A[:, 2]), inv(A)[3]) * norm(A[2]) - f'(s) + f(2 * s) * f(a)
  energy third = sum(i in 1..2, i * y[i] * max(s, y[i])) + abs(s - 1) * diff(det(F) * s, F)[1, 2] + exp(0) * (a * s + a * y[1]) - (-s) * (2 * s - 3 * s) / (1 / a)
  """;
    private static final String PLATE = """
  param a = 0.7
  field w : P2
  energy W = (1 + a * w) * inner(hess(w), hess(w)) + (x[1] - w) * grad(w)[1] * grad(w)[2] + hess(w)[1, 2] / (3 - w)
  """;
    private static final String SOLID = """
  import neo_hooke
  override field u : P1[3]
  """;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
  40; false; spec.model.(Lowering|Operators|TensorAlgebra|BuiltIns|Derivatives)
  30; false; spec.graph.Arithmetic
  25; true;  generator.(form.(Integral|InteriorPenalty|Inputs|WeakForm)|calculus.ChainRule)
  35; true;  generator.element.(RoutineBuilder|Contraction|Interpolation|Integrand|GeometryBuilder|Tabulation|KernelBuilder)
  """)
    void aFaultInTheLoweringTheSimplifierTheFormOrTheLoopTreeIsCaught(int count, boolean compiled, String classes)
            throws Exception {
        Specimens specimens = loader -> loader.loadClass(Specimen.class.getName())
                .getConstructor(String.class, boolean.class)
                .newInstance(compiled ? PLATE : TENSORS, compiled);
        Object sound = specimens.in(new Mutator(name -> name.matches("org.pleat." + classes + "(\\$.*)?"), null));
        double[] right = (double[]) ((Supplier<?>) sound).get();
        List<Mutator.Site> sites = new ArrayList<>(Mutator.reached());
        assertThat(((BooleanSupplier) specimens.in(new Mutator(name -> false, null))).getAsBoolean())
                .isFalse();
        Collections.shuffle(sites, new Random(1));

        List<Mutator.Site> survivors = new ArrayList<>();
        int counted = 0;
        for (Mutator.Site site : sites) {
            Object mutant;
            try {
                mutant = specimens.in(new Mutator(site.type()::equals, site));
                if (agree(right, (double[]) ((Supplier<?>) mutant).get())) {
                    continue;
                }
            } catch (ReflectiveOperationException | RuntimeException | StackOverflowError | LinkageError loud) {
                continue;
            }
            if (!isCaught((BooleanSupplier) mutant)) {
                survivors.add(site);
            }
            if (++counted == count) {
                break;
            }
        }
        assertThat(survivors).isEmpty();
        assertThat(counted).isEqualTo(count);
    }

    /** The class of the kernels carries their C. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFaultInThePrintedJavaOrVectorCodeIsCaught(boolean vector) {
        WeakForm form = Fixtures.GENERATOR.derive(Fixtures.parse(PLATE), KernelOptions.defaults());
        String source = new KernelsClass(new Listing(form), "", "Mutant").source();
        Function<String, Kernels> compile =
                text -> Javac.compile("Mutant", text).load(Kernels.class);
        assumeTrue(!vector
                || System.getenv("CI_STRICT") != null
                || DiscreteProblem.obstacleToVectorKernels(compile.apply(source))
                        .isEmpty());
        double[] right = Specimen.assembled(compile.apply(source), vector);

        List<Boolean> caught = mutants(
                        source,
                        vector ? "\\s*(real t\\d+ =|work->).*" : "\\s*(double t\\d+ =|(out|coefficients|state)\\[).*")
                .map(compile)
                .filter(kernels -> !agree(right, Specimen.assembled(kernels, vector)))
                .limit(11)
                .map(kernels -> Specimen.fails(report -> new TaylorTests(form, kernels, vector).run(report)))
                .toList();
        assertThat(caught).hasSize(11).containsOnly(true);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultInAnExportedFileIsCaught(Target target) {
        WeakForm form = Fixtures.GENERATOR.derive(Fixtures.parse(SOLID), KernelOptions.defaults());
        Export export = Export.of(form, target, "model");
        Harness harness = new ExportTests(form).harness(target, export, Fixtures.kernels(SOLID));
        assumeTrue(System.getenv("CI_STRICT") != null || harness.toolchain.works());
        Map<String, String> files = export.files();
        String name = files.keySet().stream()
                .filter(file -> file.matches(".*\\.[cf]"))
                .findFirst()
                .orElseThrow();
        assertThat(ExportTests.test(target, harness, files).verdict()).isEqualTo(Finding.Verdict.PASSED);

        List<Finding> findings = mutants(
                        files.get(name),
                        "\\s*((double )?t\\d+ =|results\\(([3-9]|\\d\\d)\\) =|work->(results|coefficients)).*")
                .filter(text -> reachesTheHost(files.get(name), text))
                .limit(12)
                .map(text -> {
                    Map<String, String> changed = new HashMap<>(files);
                    changed.put(name, text);
                    return ExportTests.test(target, harness, changed);
                })
                .toList();
        assertThat(findings)
                .hasSize(12)
                .allMatch(finding -> finding.verdict() == Finding.Verdict.FAILED
                        && finding.detail().contains("should be"));
    }

    private interface Specimens {
        Object in(ClassLoader loader) throws ReflectiveOperationException;
    }

    /** A fault in a requirement changes no admissible result, and CalculiX does not ask for the density. */
    private static boolean reachesTheHost(String original, String mutant) {
        int place = Arrays.mismatch(original.toCharArray(), mutant.toCharArray());
        return !original.startsWith("static void cellRequirements", original.lastIndexOf("static void ", place))
                && !(original.contains("subroutine umat_user") && place < original.indexOf("results(2) ="));
    }

    /** A verification that breaks down does not pass either. */
    private static boolean isCaught(BooleanSupplier verification) {
        try {
            return verification.getAsBoolean();
        } catch (RuntimeException | StackOverflowError e) {
            return true;
        }
    }

    /** Each has another operator in one of some lines, outside its indices and its comment. */
    private static Stream<String> mutants(String source, String lines) {
        Map<Character, String> other = Map.of('+', "-", '-', "+", '*', "+", '/', "*");
        List<Integer> places = new ArrayList<>();
        Pattern.compile("(?m)^.*$")
                .matcher(source)
                .results()
                .filter(line -> line.group().matches(lines))
                .forEach(line -> Pattern.compile("\\[[^]]*]|(//|!).*| ([-+*/]) ")
                        .matcher(line.group())
                        .results()
                        .filter(word -> word.group(2) != null)
                        .forEach(word -> places.add(line.start() + word.start(2))));
        Collections.shuffle(places, new Random(1));
        return places.stream()
                .map(place ->
                        source.substring(0, place) + other.get(source.charAt(place)) + source.substring(place + 1));
    }

    private static boolean agree(double[] right, double[] found) {
        double size = Arrays.stream(right).map(Math::abs).max().orElseThrow();
        return right.length == found.length
                && IntStream.range(0, right.length).allMatch(i -> Math.abs(right[i] - found[i]) <= 1e-9 * size);
    }
}
