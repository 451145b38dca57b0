package org.pleat.templates.figure;

import java.util.Arrays;

/**
 * The lamp, colours, line widths and camera of every picture in space. A {@link Scene} is drawn with them, and so are
 * the views of a run's page, which get them from {@link #json}.
 */
public final class Look {
    /** The unit vector towards the lamp: right, up and nearer. It moves with the camera. */
    static final double[] LAMP = {-0.45, 0.6, 0.66};

    /** The shares of a picture's width and height that a shape may fill. */
    static final double[] FILL = {0.92, 0.86};

    static final int NO_VALUE = 0x888888;

    /** A field is signed if it reaches both sides of zero by more than this share of its largest magnitude. */
    static final double SIGNED_SHARE = 0.2;

    // How much the lighting darkens, from 0 to 1.
    static final double SHEET_CONTRAST = 0.3;
    static final double PANEL_CONTRAST = 0.36;
    static final double PAPER_CONTRAST = 0.55;

    // In pixels.
    static final double BORDER_WIDTH = 1;
    private static final double CREASE_WIDTH = 0.6;

    /** Above this many panels creases get thinner, so that they cover a constant share of the pattern. */
    private static final double FINE_PATTERN = 400;

    private static final int SHADOW = 0x141c2c;
    private static final int PAPER = 0xfffbee;
    private static final int PAPER_SHADOW = 0x7a4a16;

    private Look() {}

    /** The value of {@code LOOK} in the page's scripts. */
    public static String json() {
        return "{\"lamp\":" + Arrays.toString(LAMP)
                + ",\"fill\":" + Arrays.toString(FILL)
                + ",\"top\":" + View.TOP.json()
                + ",\"oblique\":" + View.OBLIQUE.json()
                + ",\"sequential\":" + Palette.SEQUENTIAL.json()
                + ",\"diverging\":" + Palette.DIVERGING.json()
                + ",\"signedShare\":" + SIGNED_SHARE
                + ",\"noValue\":" + NO_VALUE
                + ",\"ink\":" + Integer.decode(Svg.INK)
                + ",\"shadow\":" + SHADOW
                + ",\"paper\":" + PAPER
                + ",\"paperShadow\":" + PAPER_SHADOW
                + ",\"sheetContrast\":" + SHEET_CONTRAST
                + ",\"panelContrast\":" + PANEL_CONTRAST
                + ",\"paperContrast\":" + PAPER_CONTRAST
                + ",\"borderWidth\":" + BORDER_WIDTH
                + ",\"creaseWidth\":" + CREASE_WIDTH
                + ",\"finePattern\":" + FINE_PATTERN + "}";
    }

    /** The colour of paper, given the cosine between its normal and the lamp. */
    static int paper(double light) {
        return Palette.mix(PAPER_SHADOW, PAPER, Math.max(0, 1 + PAPER_CONTRAST * (light - 1)));
    }

    /** A colour under the lamp. It is unchanged on a face that looks at the camera, and so matches the colour bar. */
    static int lit(int colour, double contrast, double light) {
        return Palette.mix(SHADOW, colour, Math.min(1, 1 + contrast * (light - LAMP[2])));
    }

    static double creaseWidth(int panels) {
        return CREASE_WIDTH * Math.min(1, Math.sqrt(FINE_PATTERN / panels));
    }
}
