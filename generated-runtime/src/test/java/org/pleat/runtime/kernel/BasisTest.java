package org.pleat.runtime.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;

class BasisTest {
    @Property(seed = "1", tries = 60)
    void reproducesAPolynomialOfItsDegreeOnAnyTriangle(
            @ForAll @IntRange(min = 1, max = 3) int degree, @ForAll long seed) {
        Random random = new Random(seed);
        double flip = random.nextBoolean() ? 1 : -1;
        Mesh mesh = Mesh.of(
                new double[] {-1, random.nextDouble(), 2 + random.nextDouble(), 0, random.nextDouble(), 3 * flip},
                new int[] {2, 0, 1});
        Layout layout = new Layout(List.of(new Field("u", degree, 1, false, false)), 4);
        Cell cell = new Cell(layout);
        cell.moveTo(mesh, 0);
        double a = random.nextDouble();
        double b = random.nextDouble();
        IntToDoubleFunction line = point -> 0.3 + a * cell.x(point) - b * cell.y(point);
        Arrays.setAll(cell.unknowns(), node -> Math.pow(line.applyAsDouble(layout.firstPointOf(3) + node), degree));

        for (int point = 0; point < layout.firstPointOf(3); point++) {
            for (Derivative d : Derivative.ALL) {
                double factor = Math.pow(a, d.alongX()) * Math.pow(-b, d.alongY());
                for (int k = 0; k < d.order(); k++) {
                    factor *= degree - k;
                }
                double exact = factor * Math.pow(line.applyAsDouble(point), Math.max(0, degree - d.order()));
                assertThat(cell.jet(layout.slots().get(0), d, point)).isCloseTo(exact, within(1e-11));
            }
        }
    }
}
