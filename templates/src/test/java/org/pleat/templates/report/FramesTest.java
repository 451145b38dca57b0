package org.pleat.templates.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramesTest {
    /** The unit square, in six-node triangles. */
    private record Square(double[] x, double[] y, int[] cells) {
        static Square of(int n) {
            int row = 2 * n + 1;
            int[] pair = {0, 2, 2 * row + 2, 1, row + 2, row + 1, 0, 2 * row + 2, 2 * row, row + 1, 2 * row + 1, row};
            return new Square(
                    IntStream.range(0, row * row)
                            .mapToDouble(i -> (i % row) / (2.0 * n))
                            .toArray(),
                    IntStream.range(0, row * row)
                            .mapToDouble(i -> Math.floorDiv(i, row) / (2.0 * n))
                            .toArray(),
                    IntStream.range(0, n * n)
                            .flatMap(i -> IntStream.of(pair).map(node -> node + 2 * (i / n * row + i % n)))
                            .toArray());
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 81, 81, false", "50, 2601, 2601, false", "200, 3000, 5000, true"})
    void theDrawnMeshIsBoundedAndCoversTheDomain(int n, int least, int most, boolean merged) {
        Square square = Square.of(n);

        DisplayMesh mesh = DisplayMesh.of(new double[][] {square.x, square.y}, square.cells);

        int[] corners =
                IntStream.of(mesh.triangles()).map(i -> mesh.points()[i]).toArray();
        double area = 0;
        for (int i = 0; i < corners.length; i++) {
            int next = corners[i % 3 == 2 ? i - 2 : i + 1];
            area += (square.x[corners[i]] * square.y[next] - square.x[next] * square.y[corners[i]]) / 2;
        }
        assertThat(area).isCloseTo(1, within(1e-10));
        assertThat(mesh.points()).hasSizeBetween(least, most);
        assertThat(mesh.merged()).isEqualTo(merged);
    }

    @Test
    void aLongPathOnALargeMeshKeepsToTheBudgetAndSaysSo() {
        Square square = Square.of(75);
        Frames frames = new Frames(square.x, square.y, square.cells);
        double[][] values = IntStream.range(0, 12)
                .mapToObj(i -> i % 2 == 0 ? square.x : square.y)
                .toArray(double[][]::new);

        for (int step = 0; step < 120; step++) {
            frames.add(
                    "step " + step,
                    step,
                    List.of(new Frames.Quantity("u", "Fields", List.of(12), values)),
                    false,
                    List.of(),
                    null);
        }

        String json = frames.json();
        assertThat(json.length() - json.indexOf("\"frames\":")).isBetween(Frames.BUDGET * 9 / 10, Frames.BUDGET);
        assertThat(json).contains("\"step 0\"", "\"step 119\"");
        assertThat(String.join(" ", frames.notes())).contains("11250 cells", "of the 120 states");
    }

    @Test
    void aSampleIsEvenAndKeepsBothEnds() {
        Sampled<Integer> sample = new Sampled<>(10);
        for (int count = 1; count <= 700; count++) {
            sample.add(count - 1);

            List<Integer> items = sample.items();
            assertThat(items)
                    .hasSize(Math.min(10, count))
                    .doesNotHaveDuplicates()
                    .startsWith(0)
                    .endsWith(count - 1);
            for (int i = 1; i < items.size(); i++) {
                assertThat(items.get(i) - items.get(i - 1)).isBetween(1, 1 + count / 5);
            }
        }
    }

    @Test
    void aChannelHasTheRangeOfAllValuesAndTheCodesOfTheChosen() {
        String[] parts = Json.channel(new double[] {-1, 1, Double.NaN, 3, 7}, new int[] {0, 2, 3})
                .split("[\\[\\],\"]+", -1);

        CharBuffer codes = ByteBuffer.wrap(Base64.getDecoder().decode(parts[3]))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asCharBuffer();
        assertThat(parts).startsWith("", "-1.0", "7.0");
        assertThat(codes.chars()).containsExactly(0, 0xFFFF, 0xFFFE / 2);
        assertThat(Json.channel(new double[] {2, 2})).isEqualTo("[2.0,2.0]");
    }
}
