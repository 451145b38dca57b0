package org.pleat.templates;

import java.util.Map;

/**
 * A file for another solver, into which generated code is set.
 *
 * @param name such as {@code umat.f}
 */
public record ExportFrame(String name) {
    /** The values must be fit for the file's language as they are. */
    public String fill(Map<String, Object> values) {
        return Renderer.render("export/" + name + ".ftl", values);
    }
}
