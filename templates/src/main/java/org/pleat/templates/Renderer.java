package org.pleat.templates;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;

/** Fills in the templates beside this class. Those that end in {@code .ftlh} or {@code .ftlx} escape all text. */
final class Renderer {
    private static final Configuration FREEMARKER = configure();

    private Renderer() {}

    /** The template's text, with the components of a public record, or the entries of a map, as its variables. */
    static String render(String template, Object data) {
        StringWriter text = new StringWriter();
        try {
            FREEMARKER.getTemplate(template).process(data, text);
        } catch (IOException | TemplateException e) {
            throw new IllegalStateException("the template " + template + " is faulty", e);
        }
        return text.toString();
    }

    private static Configuration configure() {
        Configuration configuration = new Configuration(Configuration.VERSION_2_3_35);
        configuration.setClassForTemplateLoading(Renderer.class, "");
        configuration.setDefaultEncoding("UTF-8");
        configuration.setLocale(Locale.ROOT);
        configuration.setLocalizedLookup(false);
        configuration.setNumberFormat("c");
        configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        configuration.setLogTemplateExceptions(false);
        return configuration;
    }
}
