package org.pleat.templates;

import java.util.List;
import java.util.Map;
import org.pleat.templates.typeset.Block;
import org.pleat.templates.typeset.Prose;

/**
 * A model's derivation, ready to be set as a web page or for print.
 *
 * @param byline what stands under the title
 */
public record Derivation(String title, Prose byline, List<Block> blocks) {
    /** How the first lines of both files say where they came from. */
    public static final String BANNER = "Written by pleat derive";

    /** One page that needs no network and no script. */
    public String html() {
        return render("derivation/page.ftlh");
    }

    /** An ASCII file for pdflatex, which needs only packages that every LaTeX installation has. */
    public String latex() {
        return render("derivation/article.ftl");
    }

    private String render(String template) {
        return Renderer.render(
                template, Map.of("banner", BANNER, "title", Prose.plain(title), "byline", byline, "blocks", blocks));
    }
}
