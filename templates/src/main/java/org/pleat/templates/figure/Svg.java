package org.pleat.templates.figure;

/** Collects SVG elements. It makes no ids, so any number of figures can share a page. */
final class Svg {
    static final String INK = "#1c2430";
    static final double FONT_SIZE = 13;

    private final StringBuilder text = new StringBuilder();

    /** Starts an element, which {@link #end} or {@link #open} must finish. */
    Svg tag(String name) {
        return raw("<").raw(name);
    }

    Svg with(String attribute, String value) {
        return raw(" ").raw(attribute).raw("=\"").escaped(value).raw("\"");
    }

    Svg with(String attribute, double value) {
        return raw(" ").raw(attribute).raw("=\"").number(value).raw("\"");
    }

    Svg box(double x, double y, double width, double height) {
        return with("x", x).with("y", y).with("width", width).with("height", height);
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
        long hundredths = Math.round(Math.abs(value) * 100);
        text.append(value < 0 && hundredths > 0 ? "-" : "").append(hundredths / 100);
        if (hundredths % 100 != 0) {
            text.append('.').append(hundredths / 10 % 10);
            if (hundredths % 10 != 0) {
                text.append(hundredths % 10);
            }
        }
        return this;
    }

    Svg escaped(String words) {
        for (int i = 0; i < words.length(); i++) {
            char c = words.charAt(i);
            switch (c) {
                case '<' -> text.append("&lt;");
                case '>' -> text.append("&gt;");
                case '&' -> text.append("&amp;");
                case '"' -> text.append("&quot;");
                // XML has no way to write control characters.
                default -> text.append(c < ' ' ? ' ' : c);
            }
        }
        return this;
    }

    /** Shifts by dy, since not every viewer knows baseline-shift. */
    private Svg scripted(String label) {
        int done = 0;
        double shift = 0;
        for (int at = label.indexOf('{', 1); at > 0; at = label.indexOf('{', at + 1)) {
            char mark = label.charAt(at - 1);
            int end = label.indexOf('}', at);
            if (at > done && end > 0 && (mark == '_' || mark == '^')) {
                shift = plain(label.substring(done, at - 1), shift);
                double level = mark == '_' ? 3 : -5.5;
                tag("tspan").with("dy", level - shift).with("font-size", "75%").open();
                escaped(label.substring(at + 1, end)).raw("</tspan>");
                shift = level;
                done = end + 1;
            }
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
