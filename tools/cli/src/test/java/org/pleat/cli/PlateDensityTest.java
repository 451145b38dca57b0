package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.generator.Generator;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Model;

class PlateDensityTest {
    /** A flat sheet's normal is e3, so that II is the Hessian of y[3]. The default cell is the skewed one. */
    @ParameterizedTest
    @CsvSource({"miura, miura", "eggbox, eggbox", "skewed, cell"})
    void matchesAnIndependentImplementation(String name, String pattern) {
        Model model = Generator.standard().model(Definitions.load(pattern, "plate"));
        Tensor values =
                model.evaluate("[dot(u(theta), u(theta)), dot(u(theta), v(theta)), dot(v(theta), v(theta)), plate]");
        List<Map<String, String>> rows =
                Command.table(Path.of("src/test/resources/reference/plate-density.csv")).stream()
                        .filter(row -> row.get("pattern").equals(name))
                        .toList();

        assertThat(rows).hasSize(4);
        for (Map<String, String> row : rows) {
            Map<Variable, Double> point = new HashMap<>();
            model.parameters()
                    .forEach(parameter -> IntStream.range(
                                    0, parameter.variables().size())
                            .forEach(i -> point.put(
                                    parameter.variables().get(i).variable(),
                                    parameter.initial().get(i).constant().doubleValue())));
            Stream.of("F[1, 1]", "F[2, 2]")
                    .forEach(entry -> point.put(model.evaluate(entry).scalar().variable(), 1.0));
            Map.of(
                            "theta", "theta",
                            "grad(theta)[1]", "theta_1",
                            "grad(theta)[2]", "theta_2",
                            "hess(y)[3, 1, 1]", "II11",
                            "hess(y)[3, 1, 2]", "II12",
                            "hess(y)[3, 2, 2]", "II22")
                    .forEach((entry, column) ->
                            point.put(model.evaluate(entry).scalar().variable(), Command.number(row, column)));

            assertThat(Evaluator.evaluate(values.entries(), variable -> point.getOrDefault(variable, 0.0)))
                    .containsExactly(
                            Stream.of("u_u", "u_v", "v_v", "density")
                                    .mapToDouble(c -> Command.number(row, c))
                                    .toArray(),
                            within(1e-7));
        }
    }
}
