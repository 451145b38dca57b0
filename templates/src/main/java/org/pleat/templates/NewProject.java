package org.pleat.templates;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.SourceVersion;

/**
 * A Maven project that generates its kernels during the build.
 *
 * @param title what the user calls it, in any characters
 * @param pleatVersion the version of the runtime and of the plugin
 */
public record NewProject(String title, String pleatVersion) {
    private static final String GROUP = "org.example";

    /** The text of each file, by its path in the project. */
    public Map<String, String> files() {
        String packageName = GROUP + "." + packageWord();
        Map<String, String> data = Map.of(
                "title", title.replaceAll("[\\p{Cc}\\s]+", " ").strip(),
                "pleatVersion", pleatVersion,
                "groupId", GROUP,
                "artifactId", artifactId(),
                "packageName", packageName);
        String folder = packageName.replace('.', '/');
        Map<String, String> files = new TreeMap<>(Map.ofEntries(
                Map.entry("pom.xml", "pom.xml.ftlx"),
                Map.entry("README.md", "README.md.ftl"),
                Map.entry(".gitignore", "gitignore.ftl"),
                Map.entry("src/main/energy/plate.energy", "plate.energy.ftl"),
                Map.entry("src/main/java/" + folder + "/Main.java", "Main.java.ftl"),
                Map.entry("src/test/java/" + folder + "/MainTest.java", "MainTest.java.ftl")));
        files.replaceAll((path, template) -> Renderer.render("project/" + template, data));
        return files;
    }

    /** The title in the few characters that Maven allows. */
    private String artifactId() {
        String plain = Normalizer.normalize(title, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return plain.isEmpty() ? "model" : plain;
    }

    private String packageWord() {
        String word = artifactId().replace('-', '_');
        return SourceVersion.isName(word) ? word : "_" + word;
    }
}
