package org.pleat.generator.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.generator.Fixtures;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.compile.Javac;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.KernelsClass;
import org.pleat.generator.print.Listing;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.generator.verify.algebra.Budget;
import org.pleat.generator.verify.algebra.Equality;
import org.pleat.generator.verify.algebra.NoProof;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.model.Model;

class VerifierTest {
    private static final String SHELL = """
            param p = 2.5
            field w : P2
            let g = dot(grad(w), grad(w))
            energy W = inner(hess(w), hess(w)) / sqrt(1 + g) + (2 + sin(w))^p
            """;

    /** A choice keeps the density from Symja's direct derivative. */
    private static final String SHELL_WITH_A_CORNER = SHELL + "energy corner = abs(w)^3 * hess(w)[1, 2]";

    private static final Verifier VERIFIER = new Verifier(Fixtures.GENERATOR);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cos(2 * u) == 1 - 2 * sin(u)^2;                          PROVED
            sin(u + a) == sin(u) * cos(a) + cos(u) * sin(a);         PROVED
            cos(u + pi / 2) == -sin(u);                              PROVED
            sin(acos(u / 3))^2 == 1 - u^2 / 9;                       PROVED
            tan(atan2(u, a)) == u / a;                               PROVED
            cosh(u)^2 - sinh(u)^2 == exp(u) * exp(-u);               PROVED
            a^(u + 2) == a^2 * exp(u * log(a));                      PROVED
            sqrt(8 + 8 * u^2) == 2 * sqrt(2) * sqrt(1 + u^2);        PROVED
            1 / (u - a) - 1 / (u + a) == 2 * a / (u^2 - a^2);        PROVED
            abs(u)^2 == u^2;                                         PROVED
            root(s in 0..9, s^2 - a) == sqrt(a);                     CHECKED
            sqrt(u^2) == abs(u);                                     CHECKED
            sqrt(u^2) == u;                                          FAILED
            sqrt(u * a * u) == u * sqrt(a);                          FAILED
            acos(cos(u)) == u;                                       FAILED
            log(exp(u)^2) == 2 * u + 1e-30;                          FAILED
            a * u == 2 * u;                                          FAILED
            if(u < 0, 5, 1 / max(u, 0)) == if(u < 0, 7, 1 / u);      FAILED
            sqrt(-1 - u^2) == sqrt(-1 - u * u);                      FAILED
            """)
    void aCheckGetsTheVerdictThatItDeserves(String identity, Verdict verdict) {
        List<Finding> findings = prove(derive("param a = 2\nfield u : P1\nenergy W = u^2\ncheck it : " + identity));

        assertThat(findings.get(findings.size() - 1).verdict())
                .as("%s", findings)
                .isEqualTo(verdict);
    }

    /** The normal forms must not need the numerical check to stay honest. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sqrt(u^2);                          u
            sqrt(u * a * u);                    u * sqrt(a)
            sqrt(-u) * sqrt(-a);                -sqrt(u * a)
            acos(cos(u));                       u
            atan(u) + atan(1 / u);              pi / 2
            (u^2)^1.5;                          u^3
            sin(u / 2);                         sqrt((1 - cos(u)) / 2)
            if(u < 0, 5, 1 / max(u, 0));        if(u < 0, 7, 1 / u)
            if(a == 0, 0, u);                   u
            """)
    void whatHoldsOnlySomewhereIsNotProved(String left, String right) {
        Model model = Fixtures.GENERATOR.model(Fixtures.parse("param a = 2\nfield u : P1"));

        assertThatThrownBy(() -> Equality.prove(
                        model.evaluate(left).scalar(),
                        model.evaluate(right).scalar(),
                        new Budget(Duration.ofMinutes(1))))
                .isInstanceOf(NoProof.class);
    }

    @Test
    void aFailedCheckNamesTheComponentAndACounterExample() {
        List<Finding> findings = prove(derive("field u : P1\nenergy W = u^2\ncheck it : [u, u^2] == [u, -u^2]"));

        Matcher report = Pattern.compile(
                        "it\\[2] \\(test.energy:3\\) is (\\S+) on the left and (\\S+) on the right\nat u = (\\S+)")
                .matcher(findings.get(findings.size() - 1).detail());
        assertThat(report.matches()).isTrue();
        double u = Double.parseDouble(report.group(3));
        assertThat(Double.parseDouble(report.group(1))).isCloseTo(u * u, within(1e-15));
        assertThat(Double.parseDouble(report.group(2))).isCloseTo(-u * u, within(1e-15));
    }

    @Test
    void aLineSaysWhenItsProofWasNotDirect() {
        assertThat(prove(derive(SHELL)))
                .allMatch(f -> f.verdict() == Verdict.PROVED && !f.detail().contains("operation"));
        assertThat(prove(derive(SHELL_WITH_A_CORNER)))
                .allMatch(f -> f.verdict() == Verdict.PROVED)
                .anyMatch(f -> f.detail().endsWith("operation by operation"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "param L = 1e-9|field u : P1|energy W = L^2 * dot(grad(u), grad(u)) + cos(u / L)",
                "field u : P1|energy W = log(1e-6 - u^2)|require u^2 < 1e-6|check it : diff(W, u) * (u^2 - 1e-6) == 2 * u",
                "param a = 1.3|field u : P1 = 1|let f(c) = c^(a / 2) / a|energy W = f'''(u)",
                "domain 3|param a_name_that_is_longer_than_a_line_of_fortran_has_room_for_with_its_type = 1|field y : P1[3] = x|energy W = det(grad(y))^a_name_that_is_longer_than_a_line_of_fortran_has_room_for_with_its_type",
                "field u : P1|let A = [[2 + u^2, 1, 0, u], [1, 3, 1, 0], [0, u, 3, 1], [0, 0, 1, 3]]|energy W = trace(inv(A)) + det(A)"
            })
    @Tag("slow")
    void anUnusualModelIsProvedAndPasses(String model) {
        assertThat(VERIFIER.verify(Fixtures.parse(model.replace('|', '\n')), KernelOptions.defaults(), finding -> {})
                        .findings())
                .noneMatch(finding -> finding.verdict() == Verdict.FAILED || finding.verdict() == Verdict.CHECKED);
    }

    @Test
    void withoutTimeNothingIsCalledProved() {
        List<Finding> findings = new ArrayList<>();

        VERIFIER.withTimeLimit(Duration.ZERO).prove(derive(SHELL), findings::add);

        assertThat(findings)
                .hasSize(15)
                .allMatch(f -> f.verdict() == Verdict.CHECKED && f.detail().endsWith("out of time"));
    }

    @ParameterizedTest
    @ValueSource(strings = {SHELL, SHELL_WITH_A_CORNER})
    void everyCoefficientThatIsOffByAPartInABillionFails(String model) {
        WeakForm form = derive(model);
        Scalar entry = form.density().tangent().get(jet(form, Derivative.X)).get(jet(form, Derivative.X));
        List<Scalar> constants = Traversal.operandsFirst(List.of(entry)).stream()
                .filter(Scalar::isConstant)
                .toList();

        assertThat(constants).hasSizeGreaterThan(1);
        for (Scalar constant : constants) {
            Scalar off = constant.times(constant.graph().constant(Rational.of(1_000_000_001, 1_000_000_000)));
            Scalar mutant =
                    Traversal.substitute(List.of(entry), Map.of(constant, off)).get(0);
            form.density().tangent().get(jet(form, Derivative.X)).put(jet(form, Derivative.X), mutant);

            assertThat(prove(form))
                    .filteredOn(finding -> finding.verdict() != Verdict.PROVED)
                    .singleElement()
                    .matches(f ->
                            f.verdict() == Verdict.FAILED && f.detail().startsWith("d2W/d grad(w)[1] d grad(w)[1] is"));
        }
    }

    @Test
    void anEntryThatIsWronglyLeftOutFails() {
        WeakForm form = derive(SHELL);
        form.density().tangent().get(jet(form, Derivative.X)).remove(jet(form, Derivative.YY));

        assertThat(new Verification(prove(form)).summary()).isEqualTo("14 proved, 1 FAILED");
    }

    @ParameterizedTest
    @CsvSource({
        "nothing,       '',                     false",
        "stress,        cell residual,          false",
        "tangent,       cell tangent,           false",
        "moment,        boundary-edge residual, false",
        "momentTangent, boundary-edge tangent,  false",
        "nothing,       '',                     true",
        "momentTangent, boundary-edge tangent,  true"
    })
    void taylorRemaindersFindAKernelThatIsOffByAPartInAThousand(String spoilt, String firstFailure, boolean vector) {
        WeakForm form = derive(SHELL);
        Input.Operator w = new Input.SlopeJump(form.layout().slots().get(0));
        Integral consistency = form.integral(Integral.Role.CONSISTENCY).orElseThrow();
        Scalar off = form.model().graph().constant(Rational.of(1001, 1000));
        Jet xx = jet(form, Derivative.XX);
        switch (spoilt) {
            case "stress" -> form.density().residual().merge(xx, off, Scalar::times);
            case "tangent" -> form.density().tangent().get(xx).merge(xx, off, Scalar::times);
            case "moment" -> consistency.residual().merge(w, off, Scalar::times);
            case "momentTangent" -> consistency.tangent().get(w).merge(xx, off, Scalar::times);
            default -> {}
        }
        Kernels kernels = Javac.compile("Spoilt", new KernelsClass(new Listing(form), "", "Spoilt").source())
                .load(Kernels.class);
        List<Finding> findings = new ArrayList<>();

        assumeTrue(!vector
                || System.getenv("CI_STRICT") != null
                || DiscreteProblem.obstacleToVectorKernels(kernels).isEmpty());
        new TaylorTests(form, kernels, vector).run(findings::add);

        List<String> failures = findings.stream()
                .filter(f -> f.verdict() == Verdict.FAILED)
                .map(Finding::claim)
                .toList();
        assertThat(findings).hasSize(6);
        if (firstFailure.isEmpty()) {
            assertThat(failures).isEmpty();
        } else {
            assertThat(failures.get(0)).contains(firstFailure);
            assertThat(failures.get(failures.size() - 1)).contains("interior-edge");
        }
    }

    @Test
    void aModelWhoseRestStateIsInadmissibleCanBeVerified() {
        Verification result = VERIFIER.verify(
                Fixtures.parse("field u : P1\nenergy W = u * log(u)\nrequire u > 0"),
                KernelOptions.defaults(),
                f -> {});

        assertThat(result.summary()).matches("3 proved, \\d+ passed(, \\d set aside)?");
    }

    private static WeakForm derive(String model) {
        return Fixtures.GENERATOR.derive(Fixtures.parse(model), KernelOptions.defaults());
    }

    private static List<Finding> prove(WeakForm form) {
        List<Finding> findings = new ArrayList<>();
        VERIFIER.prove(form, findings::add);
        return findings;
    }

    private static Jet jet(WeakForm form, Derivative derivative) {
        return new Jet(form.layout().slots().get(0), derivative);
    }
}
