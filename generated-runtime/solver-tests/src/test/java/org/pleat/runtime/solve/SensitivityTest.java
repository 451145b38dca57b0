package org.pleat.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.Models;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Holds sensitivities against differences of full solves. */
class SensitivityTest {
    private static final String PLATE = """
            param D = 1
            param nu = 0.3
            param k = [2, 3 * D]
            param unused = 1
            field w : P2
            let a = root(s in 0..2, s^3 + s - k[1])
            energy bending = D / 2 * (nu * trace(hess(w))^2 + (1 - nu) * inner(hess(w), hess(w))) * (1 + a * w^2)
            energy bed = k[2] * w^4 + unused * w^2
            """;
    private static final Parameter TILT = Parameter.extra("tilt");

    /** The penalty is automatic, and so moves with the moduli. */
    @ParameterizedTest
    @CsvSource({
        "INCOMPLETE, D",
        "INCOMPLETE, nu",
        "INCOMPLETE, k[1]",
        "INCOMPLETE, tilt",
        "SYMMETRIC, D",
        "SYMMETRIC, tilt"
    })
    void derivativesOfMeasuresAgreeWithDifferences(Scheme scheme, String name) {
        Kernels kernels = kernels(scheme);
        Field w = kernels.signature().field("w");
        Mesh mesh = Models.irregularSquare(4, 1);
        Region left = mesh.boundary().where(at -> at.x() < 1e-9);
        Parameter nu = kernels.signature().parameter("nu");
        Problem problem = Problem.of(kernels, mesh)
                .hold(w, left, (at, p) -> new double[] {Math.sin(p.get(TILT)) * at.y()})
                .slope(w, left, Data.uniform(p -> new double[] {p.get(TILT) * p.get(nu)}))
                .load(w, Data.uniform(p -> new double[] {5 + p.get(TILT)}))
                .parameters(mesh.domain().where(at -> at.x() > 0.5), p -> p.with("D", 2 * p.get("D") + p.get(nu)));
        Function<Solution, double[]> measures = solution -> new double[] {
            solution.energy("bending"),
            solution.reaction(w.component(0), left),
            solution.at(new Point(0.9, 0.3), w),
            solution.maximum(w)
        };
        Parameter parameter = name.equals("tilt") ? TILT : kernels.signature().parameter(name);
        Parameters values = Parameters.of(kernels).with(TILT, 0.2);
        try (Solver solver = new Solver(problem, SolverOptions.defaults().withTolerance(1e-12))) {
            double[] derivatives =
                    solver.sensitivity(solver.solve(values), parameter).ofAll(measures);
            double[] above = measures.apply(solver.solve(values.with(parameter, values.get(parameter) + 2e-4)));
            double[] below = measures.apply(solver.solve(values.with(parameter, values.get(parameter) - 2e-4)));
            for (int i = 0; i < derivatives.length; i++) {
                assertThat(derivatives[i]).isCloseTo((above[i] - below[i]) / 4e-4, withinPercentage(1e-3));
            }
        }
    }

    @Test
    void allParametersShareOneFactorisationAndOthersAreRefusedByName() {
        Kernels kernels = kernels(Scheme.INCOMPLETE);
        Field w = kernels.signature().field("w");
        try (Solver solver =
                new Solver(Problem.of(kernels, Mesh.rectangle(1, 1, 2, 2)).load(w, Data.constant(1)))) {
            Solution solution = solver.solve(Parameters.of(kernels));
            int before = solver.factorisations();
            kernels.differentiable().forEach(parameter -> solver.sensitivity(solution, parameter));
            assertThat(solver.factorisations() - before).isLessThanOrEqualTo(1);
            assertThatThrownBy(() ->
                            solver.sensitivity(solution, kernels.signature().parameter("unused")))
                    .hasMessageContaining("without derivatives by 'unused'");
        }
    }

    /** The held value 1 + tilt is the solution everywhere. */
    @Test
    void aTinyValueKeepsItsDigitsIfItsScaleIsGiven() {
        Kernels kernels = Models.kernels("field u : P1\nenergy e = dot(grad(u), grad(u))", KernelOptions.defaults());
        Field u = kernels.signature().field("u");
        Mesh mesh = Mesh.rectangle(1, 1, 2, 2);
        Parameters tiny = Parameters.of(kernels).with(TILT, 1e-14);
        try (Solver solver = new Solver(Problem.of(kernels, mesh).hold(u, mesh.boundary(), Data.uniform(p ->
                new double[] {1 + p.get(TILT)})))) {
            assertThat(solver.sensitivity(solver.solve(tiny), t -> tiny.with(TILT, 1e-14 + 3 * t), 0)
                            .of(s -> s.at(new Point(0.5, 0.5), u)))
                    .isCloseTo(3, withinPercentage(1e-7));
        }
    }

    private static Kernels kernels(Scheme scheme) {
        return Models.kernels(
                PLATE, KernelOptions.defaults().withScheme(scheme).withDerivativesBy(List.of("D", "nu", "k")));
    }
}
