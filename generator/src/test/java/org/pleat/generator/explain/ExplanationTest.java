package org.pleat.generator.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.generator.Fixtures;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

class ExplanationTest {
    private static final String QUANTITIES = """
            param p = 0.7
            field y : P2[3] = [x[1], x[2], 0]
            field a : P2 = 0.5
            let F = grad(y)
            let G = transpose(F) * F
            let normal = cross(F[:, 1], F[:, 2])
            let g(t) = exp(p * t) * sin(t)
            """;

    /** Central differences of the energy are independent of the rules that found and confirmed the formulas. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "trace(inv(G)) + log(det(G))",
                "norm(normal * hess(y))^2 / norm(normal)",
                "g(a) * dot(grad(a), G * grad(a)) + g'(a)^2",
                "inner(outer(grad(a), grad(a)), hess(a)) * atan2(a, p)",
                "sum(i in 1..2, norm(F[:, i])^3) + hess(a)[1, 2] * cross(grad(a), F[1])",
                "if(a > 0, a^3, -a) * max(trace(G), 1) + abs(a - 2) * y[3]"
            })
    void theStressesAreTheDifferenceQuotientsOfTheEnergy(String density) {
        Model model = model(QUANTITIES + "energy W = " + density + "\nenergy uses_both = a * y[1]");
        Explanation explanation = Explanation.of(model);
        Stresses term = explanation.stresses().get(0);
        Values values = new Values(model);
        ToDoubleFunction<Variable> state = new States(model).random(new Random(5), 0.3, 0.2);

        assertThat(term.closed()).isTrue();
        Map<Variable, Double> shown = new HashMap<>();
        for (Formula stress : term.stresses()) {
            Tensor variables = values.of(stress.left().part(1));
            double[] entries = Evaluator.evaluate(values.of(stress.right()).entries(), state);
            IntStream.range(0, entries.length)
                    .forEach(i -> shown.merge(variables.get(i).variable(), entries[i], Double::sum));
        }
        for (FieldJet jet : explanation.jets()) {
            for (Scalar entry : jet.variables().entries()) {
                assertThat(shown.getOrDefault(entry.variable(), 0.0))
                        .as("%s", entry.variable())
                        .isCloseTo(quotient(model.terms().get(0).density(), entry.variable(), state), within(1e-7));
            }
        }
    }

    /** The generator reads the model's text, and the derivation reads its own tree. Both must give one value. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(0 < a + 1 <= 1.2 < 3 and not (p > 1), a, -a^2) + if(2 < a < 3 or a == 7, 1, 2)",
                "sum(i in 1..2, sum(j in i..2, G[i, j] / (i + j))) * root(t in 0..2, t^2 - p)",
                "inner(hess(y), outer(normal, G + identity(1 + 1))) - (a - p) / (a + p) * 2.5e-9",
                "diff(g(a) * trace(G^2), G)[1, 2] + g''(a)"
            })
    void aDefinitionKeepsItsValue(String density) {
        Model model = model(QUANTITIES + "energy W = " + density + "\nenergy uses_both = a * y[1]");
        Values values = new Values(model);
        Reader reader = new Reader(model, values);
        Tensor expected = model.evaluate("W");

        Tensor read = values.of(reader.body(reader.name("W")).orElseThrow());

        assertThat(new States(model).agree(read, expected, expected.scalar())).isTrue();
    }

    @Test
    void aStressIsWrittenInTheModelsOwnNames() {
        Model model = model("param mu = 1\nfield y : P1[2] = x\nlet F = grad(y)\nenergy W = mu / 2 * inner(F, F)");

        assertThat(Explanation.of(model).stresses().get(0).stresses())
                .map(stress -> stress.left() + " = " + stress.right())
                .containsExactly("STEP(W, F) = TIMES(mu, F)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-2 * p * F", "2.000001 * p * F", "1.4 * F", "2 * p * transpose(F)", "sqrt(-1 - p^2) * F"})
    void theAuditRefusesAWrongFormula(String wrong) {
        Model model = model(QUANTITIES + "energy W = p * inner(F, F) + a");
        States states = new States(model);
        Tensor derivative = model.evaluate("diff(W, F)");
        Scalar energy = model.evaluate("W").scalar();

        assertThat(states.agree(model.evaluate("2 * p * F * G * inv(G)"), derivative, energy))
                .isTrue();
        assertThat(states.agree(model.evaluate(wrong), derivative, energy)).isFalse();
    }

    @Test
    void theKirchhoffPlateHasItsTextbookMatrix() {
        Stiffness stiffness =
                Explanation.of(model(Fixtures.KIRCHHOFF)).stiffnesses().get(0);

        assertThat(stiffness.components())
                .map(Expression::toString)
                .containsExactly("hess(w)[1, 1]", "hess(w)[1, 2]", "hess(w)[2, 2]");
        double[][] expected = {{0.5, 0, 0.15}, {0, 0.7, 0}, {0.15, 0, 0.5}};
        for (int row = 0; row < 3; row++) {
            assertThat(stiffness.samples().get(0).matrix()[row]).containsExactly(expected[row], within(1e-14));
        }
    }

    @Test
    void aMatrixThatDependsOnAFieldIsSampledWhereThatIsAdmissible() {
        Stiffness stiffness = Explanation.of(model("""
                        field c : P1
                        energy W = exp(c) * grad(c)[1]^2 + c * grad(c)[1] * grad(c)[2] + grad(c)[2]^2
                        require -0.5 < c < 2
                        """)).stiffnesses().get(0);

        assertThat(stiffness.arguments()).map(Expression::toString).containsExactly("c");
        assertThat(stiffness.samples()).hasSizeGreaterThan(20).allSatisfy(sample -> {
            double c = sample.argument();
            assertThat(c).isStrictlyBetween(-0.5, 2.0);
            assertThat(sample.matrix()[0]).containsExactly(new double[] {Math.exp(c), c / 2}, within(1e-14));
        });
    }

    @Test
    void aTermThatIsNotQuadraticHasNoMatrix() {
        assertThat(Explanation.of(model("field u : P1\nenergy W = sqrt(1 + (grad(u)[1] + grad(u)[2])^2)"))
                        .stiffnesses())
                .isEmpty();
    }

    private static double quotient(Scalar density, Variable by, ToDoubleFunction<Variable> state) {
        double step = 1e-5;
        double[] ends = List.of(-step, step).stream()
                .mapToDouble(shift -> Evaluator.evaluate(
                        List.of(density),
                        variable -> state.applyAsDouble(variable) + (variable.equals(by) ? shift : 0))[0])
                .toArray();
        return (ends[1] - ends[0]) / (2 * step);
    }

    private static Model model(String text) {
        return Fixtures.GENERATOR.model(Fixtures.parse(text)).validate();
    }
}
