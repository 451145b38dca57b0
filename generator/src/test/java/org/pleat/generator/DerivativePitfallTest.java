package org.pleat.generator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Inputs of the kinds that break form compilers. */
class DerivativePitfallTest {
    private final Mesh mesh = Mesh.rectangle(1, 1, 2, 2);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1e-20 * u^2 + u^4;                          0;  0;  2e-20
            2E-14 * u^2;                                0;  0;  4e-14
            (mu - Mu) * u^2;                            1;  2;  2
            if(u^2 < 1e-12, 1 - u^2/6, sin(u)/u);       0;  0;  -0.3333333333333333
            exp(2 * if(u > 0, u * log(u), u^2));        0;  0;  4
            abs(u)^3;                                   -1; -3; 6
            abs(u)^3;                                   0;  0;  0
            u^p;                                        0;  0;  2
            u^(p - 1);                                  0;  1;  0
            u^2.5;                                      0;  0;  0
            norm([u, 2 * u])^p;                         0;  0;  10
            max(3 * u + u^2, 5 * u + 2 * u^2);          0;  3;  2
            min(3 * u + u^2, 5 * u + 2 * u^2);          0;  3;  2
            u^2 * root(a in 0..9, a^2 - 2 * p);         1;  4;  4
            u^2 * cube_root'(8);                        0;  0;  0.16666666666666666
            """)
    void derivativesAreRight(String density, double u, double first, double second) {
        Kernels kernels = Fixtures.kernels(
                "param mu = 2\nparam Mu = 1\nparam p = 2\nlet cube_root(v) = root(a in 0..9, a^3 - v)\nfield u : P1\nenergy W = "
                        + density);

        Pointwise result = Pointwise.of(kernels, Parameters.of(kernels), u);

        assertThat(result.first()).isCloseTo(first, within(1e-14 * Math.abs(first)));
        assertThat(result.second()).isCloseTo(second, within(1e-14 * Math.abs(second)));
    }

    @Test
    void aConstantReachesTheKernelBitForBit() {
        Kernels kernels = Fixtures.kernels("field u : P1\nenergy W = 0.12345678901234568 * u");
        Layout layout = new Layout(kernels.signature().fields(), 2);
        double[] stresses = new double[layout.stateSize()];

        kernels.bind(new double[0], new Cell(layout)).stresses(new double[layout.stateSize()], stresses);

        assertThat(stresses[0]).isEqualTo(0.12345678901234568);
    }

    @Test
    void anyNameWorksLikeAnyOther() {
        List<String> names = new ArrayList<>(List.of(
                "E", "N", "I", "gamma", "double", "class", "Math", "k_1", "θ", "theta", "Θ", "é", "𝜆", "_", "java",
                "org", "true", "null", "var", "norm", "param"));
        String ordinary = Fixtures.GENERATOR
                .generate(
                        Fixtures.parse(Fixtures.KIRCHHOFF + "energy more = w^2 * root(a in 0..9, a^2 - D)"),
                        KernelOptions.defaults(),
                        "Ordinary")
                .code();
        Pattern.compile("\\b[A-Za-z]\\w*")
                .matcher(ordinary)
                .results()
                .map(match -> match.group())
                .forEach(names::add);
        List<String> usable = names.stream()
                .distinct()
                .filter(name ->
                        !Set.of("x", "pi", "u", "W", "in", "and", "or", "not").contains(name))
                .toList();
        String parameters = IntStream.range(0, usable.size())
                .mapToObj(i -> "param " + usable.get(i) + " = " + (i + 1) + "\n")
                .collect(joining());
        String density = usable.stream().map(name -> "exp(" + name + " * u)").collect(joining(" + "));
        Kernels kernels = Fixtures.kernels(
                parameters + "param vector_ = [0, 0]\nfield u : P1\nenergy W = root(a in 0..9, a - 1 - vector_[1]) * ("
                        + density + ")");

        Pointwise result = Pointwise.of(kernels, Parameters.of(kernels).with("θ", 1009), 0);

        assertThat(usable).hasSizeGreaterThan(150).contains("state", "t0", "root", "Fields", "weight");
        assertThat(result.first()).isCloseTo(usable.size() * (usable.size() + 1) / 2.0 + 1000, within(1e-8));
    }

    @Test
    void aSquaredNormSolvesLikeADotProduct() {
        assertThat(meanUnderLoad("norm(grad(u))^2")).isPositive().isEqualTo(meanUnderLoad("dot(grad(u), grad(u))"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"norm(grad(u))", "(trace(C) / 2 + sqrt(trace(C)^2 / 4 - det(C)))^3"})
    void aCornerInTheDensityIsNamed(String density) {
        assertThatThrownBy(() -> meanUnderLoad(density))
                .hasMessageContaining("the term 'W' (test.energy:4) is not differentiable in cell 1");
    }

    @Test
    void aDefaultFollowsTheParametersThatItUses() {
        Kernels kernels =
                Fixtures.kernels("param c = b + 1\nparam b = 2 * a\nparam a = 3\nfield u : P1\nenergy W = c * u^2");

        assertThat(Parameters.of(kernels).get("c")).isEqualTo(7);
        assertThat(Parameters.of(kernels).with("a", 5).get("c")).isEqualTo(11);
        assertThat(Parameters.of(kernels).with("b", 0).with("a", 5).get("c")).isEqualTo(1);
    }

    private double meanUnderLoad(String density) {
        Kernels kernels = Fixtures.kernels(
                "field u : P2\nlet C = identity(2) + outer(grad(u), grad(u))\nenergy safe = if(u > 9, sqrt(u), u^2)\nenergy W = "
                        + density);
        Field u = kernels.signature().field("u");
        return Fixtures.solve(Problem.of(kernels, mesh)
                        .hold(u, mesh.boundary(), Data.constant(0))
                        .load(u, Data.constant(1)))
                .mean(at -> at.value(u));
    }
}
