package org.pleat.templates;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pleat.templates.figure.Look;
import org.pleat.templates.report.Frames;
import org.pleat.templates.report.History;

/**
 * The page that a run leaves: one HTML file that needs nothing else.
 *
 * @param failure why the run stopped early, or else empty
 * @param highlights short facts for the top of the page, by name
 * @param command the command line that repeats the run
 * @param files the text of each input, by name
 * @param details lists of facts, such as versions and timings, by heading
 */
public record RunReport(
        String title,
        String description,
        String failure,
        List<String> warnings,
        Map<String, String> highlights,
        History history,
        Frames frames,
        String command,
        Map<String, String> files,
        Map<String, Map<String, String>> details) {
    private static final String TEMPLATE = "report/run.ftlh";

    /** The scripts that are joined into the page's one module, in the order in which they run. */
    private static final List<String> SCRIPTS = Stream.of(
                    "markup data colours camera scenes raster vector gestures save viewer shapes page".split(" ", -1))
            .map(name -> name + ".js")
            .toList();

    /** Starts Freemarker in the background, so that this overlaps the solve. */
    public static void preload() {
        Thread loader = new Thread(
                () -> List.of(TEMPLATE, "report/frame.ftlh").forEach(Renderer::prepare), "pleat-report-loader");
        loader.setDaemon(true);
        loader.start();
    }

    /** The template gets only maps, lists and strings: anything else would make Freemarker introspect, which is slow. */
    public String html() {
        Map<String, Object> page = new HashMap<>();
        page.put("title", title);
        page.put("description", description);
        page.put("failure", failure);
        page.put("warnings", warnings);
        page.put("highlights", highlights);
        page.put("curves", history.curves());
        page.put("table", history.table());
        page.put("newton", history.newton());
        page.put("historyNotes", history.notes());
        page.put("frames", frames.json());
        page.put("frameNotes", frames.notes());
        page.put("command", command);
        page.put("files", files);
        page.put("details", details);
        page.put("style", read(List.of("page.css")));
        page.put("script", "const LOOK = " + Look.json() + ";\n" + read(SCRIPTS));
        return Renderer.render(TEMPLATE, page);
    }

    static String read(List<String> resources) {
        StringBuilder text = new StringBuilder();
        for (String name : resources) {
            try (InputStream in = requireNonNull(RunReport.class.getResourceAsStream("report/" + name), name)) {
                text.append(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                        .append('\n');
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return text.toString();
    }
}
