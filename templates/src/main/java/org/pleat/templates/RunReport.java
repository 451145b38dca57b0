package org.pleat.templates;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.templates.figure.Look;
import org.pleat.templates.report.Frames;
import org.pleat.templates.report.History;

/**
 * The page that a run leaves: one HTML file that needs nothing else.
 *
 * @param kind the command's name
 * @param sections what that command shows before the run
 * @param failure why the run stopped early, or else empty
 * @param highlights short facts for the top of the page, by name
 * @param command the command line that repeats the run
 * @param files the text of each input, by name
 * @param details lists of facts, such as versions and timings, by heading
 */
public record RunReport(
        String kind,
        String title,
        String description,
        String failure,
        List<String> warnings,
        Map<String, String> highlights,
        List<StudyReport.Section> sections,
        History history,
        Frames frames,
        String command,
        Map<String, String> files,
        Map<String, Map<String, String>> details) {

    /** Renders a blank page in the background, so that loading Freemarker and the page's files overlaps the solve. */
    public static void preload() {
        Thread loader = new Thread(() -> blank().html(), "pleat-report-loader");
        loader.setDaemon(true);
        loader.start();
    }

    private static RunReport blank() {
        History history = new History(List.of(), false, 0, Double::toString);
        Frames frames = new Frames(new double[0], new double[0], new int[0]);
        return new RunReport(
                "run", "", "", "", List.of(), Map.of(), List.of(), history, frames, "", Map.of(), Map.of());
    }

    /** The template gets only maps, lists and strings: anything else would make Freemarker introspect, which is slow. */
    public String html() {
        Map<String, Object> page = new HashMap<>();
        page.put("kind", kind);
        page.put("sections", sections);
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
        page.put("look", Look.json());
        return Renderer.render("report/run.ftlh", page);
    }
}
