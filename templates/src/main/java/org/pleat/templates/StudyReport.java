package org.pleat.templates;

import java.util.List;
import java.util.Map;

/**
 * The page that a sweep or a fit leaves: one HTML file that needs nothing else.
 *
 * @param kind the command's name
 * @param failure why it stopped early, or else empty
 * @param warnings sentences for the top of the page
 * @param files the text of each input, by name
 * @param details lists of facts, such as versions, by heading
 */
public record StudyReport(
        String kind,
        String title,
        String description,
        String failure,
        List<String> warnings,
        Map<String, String> highlights,
        List<Section> sections,
        String command,
        Map<String, String> files,
        Map<String, Map<String, String>> details) {
    /**
     * A part of the page.
     *
     * @param charts SVG documents, by name
     * @param table the header and then the rows, or nothing
     */
    public record Section(String heading, String note, Map<String, String> charts, List<List<String>> table) {}

    public String html() {
        return Renderer.render("report/study.ftlh", this);
    }
}
