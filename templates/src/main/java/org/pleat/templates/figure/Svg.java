package org.pleat.templates.figure;

import freemarker.template.utility.StringUtil;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects SVG elements. It makes no ids, so any number of figures can share a page. */
final class Svg {
    static final String INK = "#1c2430";
    static final double FONT_SIZE = 13;

    private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^}]*)}");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x1f]");

    private final StringBuilder text = new StringBuilder();

    /** Starts an element, which {@link #end} or {@link #open} must finish. */
    Svg tag(String name) {
        return raw("<").raw(name);
    }

    Svg with(String attribute, String value) {
        return raw(" ").raw(attribute)
                .raw("=\"")
                .raw(StringUtil.XMLEncNA(value))
                .raw("\"");
    }

    Svg with(String attribute, double value) {
        return raw(" ").raw(attribute).raw("=\"").number(value).raw("\"");
    }

    Svg box(double x, double y, double width, double height) {
        return with("x", x).with("y", y).with("width", width).with("height", height);
    }

    Svg rect(double x, double y, double width, double height, String fill) {
        return tag("rect").box(x, y, width, height).with("fill", fill);
    }

    Svg stroke(String colour, double width) {
        return with("stroke", colour).with("stroke-width", width);
    }

    Svg end() {
        return raw("/>\n");
    }

    Svg open() {
        return raw(">");
    }

    Svg close(String name) {
        return raw("</").raw(name).raw(">\n");
    }

    Svg path(Outline outline) {
        return raw("<path d=\"").raw(outline.toString()).raw("\"");
    }

    /** A label on the baseline y, whose anchor is "start", "middle" or "end". */
    Svg label(String label, double x, double y, String anchor) {
        tag("text").with("x", x).with("y", y).with("text-anchor", anchor).open();
        return scripted(label).close("text");
    }

    /** A centred label that reads upwards. */
    Svg upright(String label, double x, double y) {
        raw("<g transform=\"rotate(-90)\">");
        return label(label, -y, x, "middle").close("g");
    }

    Svg raw(String markup) {
        text.append(markup);
        return this;
    }

    /** A number to two decimals. */
    Svg number(double value) {
        return raw(decimal((long) Math.signum(value) * Math.round(Math.abs(value) * 100), 2));
    }

    /** The digits with so many of them after the point, less any trailing zeros. */
    static String decimal(long digits, int places) {
        return BigDecimal.valueOf(digits, places).stripTrailingZeros().toPlainString();
    }

    /** Control characters become spaces, since XML has no way to write them. */
    private Svg escaped(String words) {
        return raw(CONTROL.matcher(StringUtil.XMLEncNA(words)).replaceAll(" "));
    }

    /** Shifts by dy, since not every viewer knows baseline-shift. */
    private Svg scripted(String label) {
        int done = 0;
        double shift = 0;
        for (Matcher script = SCRIPT.matcher(label); script.find(); done = script.end()) {
            shift = plain(label.substring(done, script.start()), shift);
            double level = script.group(1).equals("_") ? 3 : -5.5;
            tag("tspan").with("dy", level - shift).with("font-size", "75%").open();
            escaped(script.group(2)).raw("</tspan>");
            shift = level;
        }
        plain(label.substring(done), shift);
        return this;
    }

    /** Writes words on the baseline, and returns the shift that is left. */
    private double plain(String words, double shift) {
        if (shift == 0 || words.isEmpty()) {
            escaped(words);
            return shift;
        }
        tag("tspan").with("dy", -shift).open().escaped(words).raw("</tspan>");
        return 0;
    }

    /** An estimate of a label's width, since the viewer chooses the font. */
    static double width(String label) {
        double ems = 0;
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            if (c == '{' || c == '}') {
                ems -= 0.3;
            } else {
                ems += " .,:;()[]/|ijlftr".indexOf(c) >= 0 ? 0.32 : Character.isUpperCase(c) || c == 'm' ? 0.76 : 0.57;
            }
        }
        return Math.max(0, ems) * FONT_SIZE;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
