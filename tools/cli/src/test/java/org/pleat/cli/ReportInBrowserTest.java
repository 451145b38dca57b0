package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.templates.figure.Scene;
import org.w3c.dom.Document;

/** Uses each kind of page as a reader would. Every test also fails on a console error or a network request. */
@Tag("slow")
class ReportInBrowserTest {
    /** Points of a view that are compared, each way. */
    private static final int SAMPLES = 60;

    private static Browser browser;
    private static Path saddle;
    private static Map<String, String> lastRow;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path shared) throws Exception {
        browser = new Browser(shared);
        Path out = shared.resolve("saddle");
        lastRow = Command.solve(
                        Command.EXAMPLES.resolve("miura-transverse.toml"),
                        out,
                        "mesh.cells=[10, 10]",
                        "measures.low='minimum(theta)'",
                        "measures.high='maximum(theta)'")
                .get(2);
        saddle = out.resolve("report.html");
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWentWrong() {
        assertThat(browser.complaints()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"#sheet", "#pattern"})
    void aViewFollowsTheSliderAndTurnsAndZooms(String view) {
        browser.open(saddle);
        int[] last = picture(view);
        String label = text("#label");
        assertThat(cover(last)).isGreaterThan(0.1);

        browser.type("#step", Browser.HOME);
        int[] first = picture(view);
        assertThat(text("#label")).endsWith("= 0.1").isNotEqualTo(label);
        assertThat(change(last, first)).isGreaterThan(0.02);

        browser.drag(view + " canvas", 120, 40);
        int[] turned = picture(view);
        assertThat(change(first, turned)).isGreaterThan(0.05);

        browser.scroll(view + " canvas", 100);
        assertThat(cover(picture(view))).isBetween(0.5 * cover(turned), 0.9 * cover(turned));

        browser.type(view + " canvas", "0");
        assertThat(picture(view)).isEqualTo(first);
    }

    @Test
    void theSheetShowsTheFieldThatIsChosen() {
        browser.open(saddle);
        String[] range = text("#sheet .readout").replace('−', '-').split(" ", -1);
        int[] angle = picture("#sheet");

        assertThat(text("#sheet .overlay")).contains("theta");
        assertThat(Double.parseDouble(range[1])).isCloseTo(Command.number(lastRow, "low"), within(1e-3));
        assertThat(Double.parseDouble(range[3])).isCloseTo(Command.number(lastRow, "high"), within(1e-3));

        browser.type("#sheet .colour", "W1");
        assertThat(text("#sheet .overlay")).contains("W1").doesNotContain("theta");
        assertThat(change(angle, picture("#sheet"))).isGreaterThan(0.05);
    }

    @Test
    void everyChoiceCanBeDrawn() {
        browser.open(saddle);

        String overlays = browser.evaluate("""
                (async () => {
                  let all = '';
                  for (const option of document.querySelectorAll('option')) {
                    option.selected = true;
                    option.closest('select').dispatchEvent(new Event('change'));
                    await new Promise(requestAnimationFrame);
                    all += option.closest('figure').querySelector('.overlay').textContent;
                  }
                  return all;
                })()""").asText();

        assertThat(overlays).contains("stress_hess_y[3, 2, 2]", "panel strain").doesNotContain("NaN", "undefined");
    }

    @ParameterizedTest
    @CsvSource({"#sheet, sheet, theta", "#pattern, pattern, mountain", "[data-name=energy\\ terms], energy-terms, W1"})
    void figuresAreSaved(String figure, String name, String word) throws Exception {
        browser.open(saddle);
        browser.click(".creases");

        assertSaves(figure, "miura-transverse-" + name, word);
    }

    private static void assertSaves(String figure, String stem, String word) throws Exception {
        Path svg = browser.download(figure + " [name=SVG]", stem + ".svg");
        Path png = browser.download(figure + " [name=PNG]", stem + ".png");

        Document drawing =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
        BufferedImage image = ImageIO.read(png.toFile());
        assertThat(drawing.getDocumentElement().getTextContent()).contains(word);
        assertThat(drawing.getElementsByTagName("path").getLength()).isGreaterThan(5);
        assertThat(image.getWidth()).isGreaterThan(1000);
        assertThat(cover(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth())))
                .isBetween(0.02, 0.8);
    }

    /** The page draws the run's pattern, and {@link Scene} draws the same pattern from its OBJ file. */
    @Test
    void thePageAndAFigureDrawTheSamePicture() throws IOException {
        Command.solve(
                Command.EXAMPLES.resolve("miura-transverse.toml"), folder, "mesh.cells=[10, 10]", "path.values=[0.1]");
        browser.open(folder.resolve("report.html"));
        int[] page = picture("#pattern");
        List<String> obj = Files.readAllLines(folder.resolve("pattern_0000.obj"));

        String svg = Scene.folded(
                        numbers(obj, "v ").toArray(),
                        numbers(obj, "f ").mapToInt(i -> (int) i - 1).toArray())
                .size(
                        browser.evaluate("$('#pattern canvas').clientWidth").asInt(),
                        browser.evaluate("$('#pattern canvas').clientHeight").asInt())
                .figure()
                .svg();
        browser.evaluate("""
                (async (canvas, image) => {
                  image.src = 'data:image/svg+xml;base64,%s';
                  await image.decode();
                  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
                })($('#pattern canvas'), new Image())""".formatted(Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8))));
        int[] figure = picture("#pattern");

        // Samples on a crease differ by antialiasing.
        double differing = IntStream.range(0, page.length)
                        .filter(i -> IntStream.of(0, 8, 16)
                                .anyMatch(
                                        bits -> Math.abs(((page[i] >> bits) & 255) - ((figure[i] >> bits) & 255)) > 6))
                        .count()
                / (double) page.length;
        assertThat(figure).isNotEqualTo(page);
        assertThat(cover(figure)).isGreaterThan(0.1).isCloseTo(cover(page), within(0.005));
        assertThat(differing).isLessThan(0.25 * cover(page));
    }

    private static DoubleStream numbers(List<String> obj, String prefix) {
        return obj.stream()
                .filter(line -> line.startsWith(prefix))
                .flatMap(line -> Arrays.stream(line.split(" ", -1)).skip(1))
                .mapToDouble(Double::parseDouble);
    }

    /** A single solve of a scalar model, a planar model, and planar origami. */
    @ParameterizedTest
    @CsvSource({"classical/clamped-plate, false, false", "classical/neo-hookean, true, false", "miura-pinch, true, true"
    })
    void everyKindOfRunHasItsParts(String example, boolean hasPath, boolean isOrigami) {
        Command.solve(Command.EXAMPLES.resolve(example + ".toml"), folder, "mesh.cells=[10, 10]");

        browser.open(folder.resolve("report.html"));

        assertThat(cover(picture("#sheet"))).isGreaterThan(0.1);
        assertThat(isVisible("#step")).isEqualTo(hasPath);
        assertThat(isVisible("#curves svg")).isEqualTo(hasPath);
        assertThat(isVisible("#pattern")).isEqualTo(isOrigami);
        assertThat(isVisible("#newton svg")).isTrue();
        assertEveryFigureHasSaveButtons();
    }

    @ParameterizedTest
    @CsvSource({"0, true", "9, false"})
    void aRunThatStoppedShowsWhyAndTheUsersTextAsText(double start, boolean hasSteps) throws IOException {
        Path file = ReportTest.writeBar(folder);
        Command.run("run", file, "--out", folder, "--set", "path.values=[20]", "--set", "parameters.pull=" + start);

        browser.open(folder.resolve("report.html"));

        assertThat(isVisible("#sheet")).isEqualTo(hasSteps);
        assertThat(text(".description")).isEqualTo(ReportTest.MARKUP);
        assertThat(text("details pre")).isEqualTo(Files.readString(file));
        assertThat(browser.evaluate("$('b')").isNull()).isTrue();
        if (hasSteps) {
            assertEveryFigureHasSaveButtons();
        }
        assertThat(text(".failure")).contains("require u < 5");
    }

    @Test
    void aModeIsAnimatedAndActiveBoundsAreMarked() throws IOException {
        Path drum = Files.writeString(folder.resolve("drum.toml"), """
   model = "field w : P2\\nenergy W = dot(grad(w), grad(w)) / 2\\nkinetic T = rate(w)^2 / 2"
   mesh = { rectangle = [1, 1], cells = [6, 6] }
   load.w = 1
   bounds.w.max = 0.05
   modes.count = 2
   boundary = [{ on = "boundary", value.w = 0 }]
   """);
        Solved.of(drum, folder);
        browser.open(folder.resolve("report.html"));
        int[] still = picture("#sheet");
        assertThat(text("#sheet .overlay")).contains("at its max");
        assertThat(picture("#sheet")).isEqualTo(still);

        browser.type("#sheet .vibration", "2");
        assertThat(Stream.generate(() -> browser.evaluate("$('#sheet canvas').toDataURL()")
                                .asText()
                                .hashCode())
                        .limit(6)
                        .distinct())
                .hasSizeGreaterThan(2);
    }

    @Test
    void theChartsOfASweepAreSaved() throws Exception {
        Command sweep = Command.run("sweep", writeSpring("swept"), "--vary", "k=1,2,4", "--out", folder);
        assertThat(sweep.status()).as(sweep.err()).isZero();

        browser.open(folder.resolve("report.html"));

        assertEveryFigureHasSaveButtons();
        assertSaves("[data-name=tip]", "swept-tip", "pull");
    }

    @Test
    void aDesignShowsItsFiguresAndItsRun() throws Exception {
        Command design = Command.run(
                "design", Solved.TRIALS.resolve("design/source.toml"), "--out", folder, "--set", "mesh.cells=[6, 6]");
        assertThat(design.status()).as(design.err()).isZero();
        browser.open(folder.resolve("report.html"));
        assertEveryFigureHasSaveButtons();
        assertThat(isVisible("#sheet")).isTrue();
        assertSaves("[data-name=against\\ u]", "source-against-u", "target");
    }

    @Test
    void theChartsOfAFitAreSaved() throws Exception {
        Path data = Files.writeString(folder.resolve("data.csv"), "pull,tip\n1,0.51\n2,0.99\n3,1.5\n");
        Command fit = Command.run("fit", writeSpring("fitted"), "--data", data, "--free", "k", "--out", folder);
        assertThat(fit.status()).as(fit.err()).isZero();

        browser.open(folder.resolve("report.html"));

        assertEveryFigureHasSaveButtons();
        assertSaves("[data-name=tip]", "fitted-tip", "pull");
    }

    @Test
    void aDerivationShowsItsFormulasAndTheUsersTextAsText() throws IOException {
        Derived.of(folder, Files.writeString(folder.resolve("markup.energy"), Derived.MARKUP), "--no-verify");

        browser.open(folder.resolve("derivation.html"));

        assertThat(isVisible(".equation mfrac")).isTrue();
        assertThat(isVisible("figure svg")).isTrue();
        assertThat(text("main")).contains("<script>alert(1)</script>");
        assertThat(browser.evaluate("$('script, b, i, u')").isNull()).isTrue();
    }

    /** Shows that the check after each test can fail. */
    @Test
    void errorsAndRequestsWouldBeNoticed() throws IOException {
        Files.writeString(folder.resolve("other.js"), "throw new Error('on purpose');");

        browser.open(Files.writeString(folder.resolve("page.html"), "<script src=other.js></script>"));

        assertThat(browser.complaints())
                .anyMatch(line -> line.contains("on purpose"))
                .anyMatch(line -> line.matches("requested .*other\\.js"));
    }

    /** A case whose tip moves by pull / k. */
    private Path writeSpring(String name) throws IOException {
        Files.writeString(
                folder.resolve("spring.energy"), "param k = 1\nfield u : P1\nenergy W = k * dot(grad(u), grad(u)) / 2");
        return Files.writeString(folder.resolve(name + ".toml"), """
                model = "spring.energy"
                parameters.pull = 0
                mesh = { rectangle = [1, 1], cells = [2, 2] }
                path = { parameter = "pull", values = [1, 2, 3] }
                boundary = [{ on = "left", value.u = 0 }, { on = "right", traction.u = "pull" }]
                measures.tip = "at(u, [1, 0.5])"
                """);
    }

    private static void assertEveryFigureHasSaveButtons() {
        assertThat(browser.evaluate("""
                        [...document.querySelectorAll('figure:not([hidden])')]
                          .map(figure => [...figure.querySelectorAll('.save button')].map(button => button.name).join())"""))
                .isNotEmpty()
                .allSatisfy(buttons -> assertThat(buttons.asText()).isEqualTo("SVG,PNG"));
    }

    private static String text(String selector) {
        return browser.evaluate("$('" + selector + "').textContent").asText();
    }

    private static boolean isVisible(String selector) {
        return browser.evaluate("$('" + selector + "')?.checkVisibility() ?? false")
                .asBoolean();
    }

    /** A grid of a view's colours, once the draft that it shows while moving has been replaced. */
    private static int[] picture(String view) {
        String script = """
                (async (canvas, n) => {
                  while (canvas.width < 2 * canvas.clientWidth) await new Promise(requestAnimationFrame);
                  const copy = new OffscreenCanvas(n, n).getContext('2d');
                  copy.imageSmoothingEnabled = false;
                  copy.drawImage(canvas, 0, 0, n, n);
                  return [...new Int32Array(copy.getImageData(0, 0, n, n).data.buffer)];
                })""";
        var colours = browser.evaluate(script + "($('" + view + " canvas'), " + SAMPLES + ")");
        return IntStream.range(0, colours.size())
                .map(i -> colours.get(i).asInt())
                .toArray();
    }

    /** The share that is neither white nor blank. */
    private static double cover(int[] picture) {
        return IntStream.of(picture)
                        .filter(colour -> colour != -1 && colour != 0)
                        .count()
                / (double) picture.length;
    }

    private static double change(int[] before, int[] after) {
        return IntStream.range(0, before.length)
                        .filter(i -> before[i] != after[i])
                        .count()
                / (double) before.length;
    }
}
