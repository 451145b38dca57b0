package org.pleat.templates.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class ChartTest {
    private static final double[] X = {0, 1, 2};

    @Test
    void ticksFallOnRoundNumbers() {
        assertThat(Axis.linear(new Extent(-0.25, 0.73), 5, 0).ticks())
                .extracting(Axis.Tick::label)
                .containsExactly("−0.2", "0", "0.2", "0.4", "0.6");
    }

    @Test
    void aSmallScaleMovesItsPowerOfTenToTheTitle() {
        Axis axis = Axis.linear(new Extent(0, 3e-7), 3, 0);

        assertThat(axis.ticks()).extracting(Axis.Tick::label).containsExactly("0", "1", "2", "3");
        assertThat(axis.titled("w")).isEqualTo("w (×10^{−7})");
    }

    @Test
    void pointsLieWhereTheAxesSay() {
        Drawing drawing = Drawing.of(new Chart("x", "y")
                .xRange(0, 4)
                .yRange(1, 100)
                .logY()
                .line("", X, new double[] {1, 100, 10}, Style.solid(0))
                .figure());
        Element plot = drawing.all("svg").get(1);
        double width = Double.parseDouble(plot.getAttribute("width"));
        double height = Double.parseDouble(plot.getAttribute("height"));

        assertThat(Drawing.points(curve(drawing)))
                .containsExactly(new double[] {0, height, width / 4, 0, width / 2, height / 2}, within(0.1));
    }

    @Test
    void aValueWithoutAPlaceLeavesAGap() {
        double[] x = {0, 1, 2, 3, 4, 5, 6, 7};
        double[] y = {1, 2, Double.NaN, 3, 4, -1, 5, 6};

        Element line = curve(Drawing.of(
                new Chart("x", "y").logY().line("", x, y, Style.solid(0)).figure()));

        assertThat(line.getAttribute("d").chars().filter(c -> c == 'M')).hasSize(3);
    }

    @Test
    void valuesWhoseRangeOverflowsDoNotSetTheAxis() {
        assertThat(Extent.EMPTY.including(new double[] {-1e308, 1, 2, 1e308}, false))
                .isEqualTo(new Extent(1, 2));
    }

    @Test
    void aLongCurveIsThinnedButKeepsItsSpike() {
        double[] x = IntStream.range(0, 20_000).asDoubleStream().toArray();
        double[] y = new double[x.length];
        y[12_345] = 1;

        Chart chart = new Chart("x", "y").yRange(0, 1).line("", x, y, Style.solid(0));
        double[] path = Drawing.points(curve(Drawing.of(chart.figure())));

        assertThat(path).hasSizeLessThan(40);
        assertThat(IntStream.range(0, path.length / 2).mapToDouble(i -> path[2 * i + 1]))
                .containsOnlyOnce(0.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -3, 1e-300, 1e300, Double.NaN, Double.POSITIVE_INFINITY})
    void anyConstantCanBeDrawn(double value) {
        Chart chart = new Chart("x", "y").line("level", X, new double[] {value, value, value}, Style.solid(0));

        for (Figure figure : new Figure[] {chart.figure(), chart.logY().figure()}) {
            assertThat(figure.svg()).doesNotContain("NaN", "Infinity");
            assertThat(Drawing.of(figure).labels()).contains("level");
        }
    }

    @Test
    void labelsStayText() {
        String label = "</text><b>&amp; \"quoted\"";

        Drawing drawing = Drawing.of(new Chart(label, label)
                .line(label, X, X, Style.solid(0))
                .figure()
                .titled(label));

        assertThat(drawing.labels()).filteredOn(label::equals).hasSize(4);
        assertThat(drawing.all("b")).isEmpty();
    }

    @Test
    void panelsAreLetteredAndSetInRows() {
        Figure one = new Chart("x", "y").size(200, 150).figure();

        Drawing drawing = Drawing.of(Figure.panels(2, one, one.titled("second"), one));

        assertThat(drawing.labels()).containsSubsequence("(a)", "(b)", "second", "(c)");
        assertThat(drawing.all("svg").get(0).getAttribute("viewBox")).isEqualTo("0 0 412 360");
    }

    @Test
    void mistakesAreRefused() {
        Chart chart = new Chart("x", "y");

        assertThatIllegalArgumentException().isThrownBy(() -> chart.line("", X, new double[2], Style.solid(0)));
        assertThatIllegalArgumentException().isThrownBy(() -> chart.xRange(1, 1));
        assertThatIllegalArgumentException().isThrownBy(chart.logY().yRange(0, 1)::figure);
    }

    private static Element curve(Drawing drawing) {
        return (Element) drawing.all("svg").get(1).getFirstChild();
    }
}
