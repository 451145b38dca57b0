/**
 * Draws figures as standalone SVG: a {@link org.pleat.templates.figure.Chart} of curves, or a {@link
 * org.pleat.templates.figure.Scene} in space.
 *
 * <p>In every label, <code>_{…}</code> is a subscript and <code>^{…}</code> a superscript. All else stays as it is.
 */
package org.pleat.templates.figure;
