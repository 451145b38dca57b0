package org.pleat.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pleat.templates.report.Frames;
import org.pleat.templates.report.History;

class RunReportTest {
    @Test
    void noTextBecomesMarkupOrTemplate() {
        String page = pageWithEverywhere("</script><blink a=\"1\">${6*7}<!--");

        assertThat(page)
                .doesNotContain("<blink", "<!--", "a=\"1\"")
                .contains("<h1>&lt;/script&gt;&lt;blink a=&quot;1&quot;&gt;${6*7}&lt;!--</h1>");
        assertThat(page.split("</script>", -1)).hasSize(3);
    }

    @Test
    void thePageRefersToNothingOutsideItself() {
        assertThat(pageWithEverywhere("plain").replace("http://www.w3.org/2000/svg", ""))
                .contains("default-src 'none'")
                .doesNotContainPattern("https?://|\\b(src|href)=\"(?!data:)|@import|url\\(");
    }

    private static String pageWithEverywhere(String text) {
        History history = new History(List.of(text, text, text), true, 1, value -> text);
        history.add(List.of(1.0, 2.0, 3.0), true, new double[] {1, 0}, new boolean[] {true, false});
        double[] x = {0, 1, 0, 0.5, 0.5, 0};
        double[] y = {0, 0, 1, 0, 0.5, 0.5};
        Frames frames = new Frames(x, y, new int[] {0, 1, 2, 3, 4, 5});
        frames.add(
                text,
                1,
                List.of(new Frames.Quantity(text, text, List.of(3), new double[][] {x, y, x})),
                false,
                List.of(),
                null);
        Map<String, String> facts = Map.of(text, text);
        return new RunReport(
                        "run",
                        text,
                        text,
                        text,
                        List.of(text),
                        facts,
                        List.of(),
                        history,
                        frames,
                        text,
                        facts,
                        Map.of(text, facts))
                .html();
    }
}
