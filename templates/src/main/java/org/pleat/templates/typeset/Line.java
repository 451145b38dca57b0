package org.pleat.templates.typeset;

/**
 * One line of a formula.
 *
 * @param indent in ems
 * @param overlong whether it is too wide although it cannot be broken, and so has to be shrunk or scrolled
 */
public record Line(Box content, int indent, boolean overlong) {
    /** The content of a {@code math} element. */
    public String mathMl() {
        return MathMl.of(content);
    }

    /** For LaTeX's math mode. */
    public String tex() {
        return TexMath.of(content);
    }
}
