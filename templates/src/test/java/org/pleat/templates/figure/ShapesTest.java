package org.pleat.templates.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** Surfaces and folded sheets. */
class ShapesTest {
    private static final double[] SQUARE = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
    private static final int[] HALVES = {0, 1, 2, 0, 2, 3};

    /** Two squares, the first above the second. */
    private static final double[] STACK = {0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};

    @Test
    void eachBandCoversWhereTheFieldReachesItsLevel() {
        Colouring x = Colouring.of("x", new double[] {0, 1, 1, 0});

        Drawing drawing = Drawing.of(Scene.surface(SQUARE, HALVES).coloured(x).figure());

        List<Element> bands = drawing.all("path");
        assertThat(drawing.labels()).containsExactly("0", "0.2", "0.4", "0.6", "0.8", "1.0", "x");
        for (int band = 0; band < x.bands(); band++) {
            assertThat(bands.get(band).getAttribute("fill")).isEqualTo(Palette.hex(x.bandColour(band)));
            assertThat(area(bands.get(band)) / area(bands.get(0))).isCloseTo(1 - x.level(band), within(1e-3));
        }
    }

    @Test
    void aSurfaceHidesWhatLiesBeneathIt() {
        Colouring height = Colouring.of("z", new double[] {1, 1, 1, 1, 0, 0, 0, 0});
        Scene surface = Scene.surface(STACK, new int[] {0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7})
                .coloured(height);

        assertThat(lastFill(surface.seenFrom(View.TOP).figure()))
                .isEqualTo(Palette.hex(height.bandColour(height.bands() - 1)));
        assertThat(lastFill(surface.seenFrom(new View(0, -90)).figure())).isEqualTo(Palette.hex(height.bandColour(0)));
    }

    @Test
    void nearerPanelsAreDrawnLater() {
        Scene sheet = Scene.folded(STACK, new int[] {0, 1, 2, 3, 4, 5, 6, 7})
                .coloured(Colouring.of("side", new double[] {1, -1}));

        int above = Integer.decode(lastFill(sheet.seenFrom(View.TOP).figure()));
        int below = Integer.decode(lastFill(sheet.seenFrom(new View(0, -90)).figure()));

        assertThat(above >> 16).as("red").isGreaterThan(above & 255);
        assertThat(below & 255).as("blue").isGreaterThan(below >> 16);
    }

    @Test
    void aSignedScaleIsCentredOnZero() {
        assertThat(Colouring.of("s", new double[] {-1, 4}).colour(0)).isEqualTo(Palette.DIVERGING.at(0.5));
    }

    @Test
    void aLevelMapIsOnePolygonWhicheverWayItsTrianglesRun() {
        int[] opposed = {0, 1, 2, 0, 3, 2};
        Element square =
                Drawing.of(Scene.surface(SQUARE, opposed).figure()).all("path").get(0);

        // Four corners, and the first again.
        assertThat(Drawing.points(square)).hasSize(2 * 5);
    }

    @Test
    void aTriangleWithoutAValueIsGrey() {
        Colouring partial = Colouring.of("x", new double[] {0, Double.NaN, 1, 0});

        assertThat(Drawing.of(Scene.surface(SQUARE, HALVES).coloured(partial).figure())
                        .all("path"))
                .filteredOn(path -> path.getAttribute("fill").equals(Palette.hex(Look.NO_VALUE)))
                .hasSize(1);
    }

    @Test
    void mistakesAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Scene.surface(SQUARE, new int[] {0, 1, 4}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scene.surface(SQUARE, HALVES).coloured(Colouring.of("few", new double[3])))
                .withMessage("'few' has 3 values for 4 points");
    }

    private static String lastFill(Figure figure) {
        return Drawing.of(figure).all("path").stream()
                .map(path -> path.getAttribute("fill"))
                .filter(fill -> fill.startsWith("#"))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    private static double area(Element path) {
        return Arrays.stream(path.getAttribute("d").split("z", -1))
                .mapToDouble(polygon -> area(Drawing.points(polygon)))
                .sum();
    }

    private static double area(double[] p) {
        double twice = 0;
        for (int i = 0; i < p.length; i += 2) {
            twice += p[i] * p[(i + 3) % p.length] - p[i + 1] * p[(i + 2) % p.length];
        }
        return Math.abs(twice) / 2;
    }
}
