package org.pleat.templates.figure;

import java.util.Arrays;

/** Colours for the values of a field. Both palettes stay readable with any common colour blindness. */
enum Palette {
    /** Viridis, from dark violet to yellow: for magnitudes. */
    SEQUENTIAL(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),

    /** Moreland's cool to warm, for signed values. Zero is grey, so a surface there stands out from a white page. */
    DIVERGING(0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b, 0xde604d, 0xb40426);

    @SuppressWarnings("ImmutableEnumChecker") // It is private, and never written to.
    private final int[] stops;

    Palette(int... stops) {
        this.stops = stops;
    }

    /** The colour, as 0xRRGGBB, at a fraction of the range from 0 to 1. */
    int at(double fraction) {
        double place = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
        int below = Math.min((int) place, stops.length - 2);
        return mix(stops[below], stops[below + 1], place - below);
    }

    String json() {
        return Arrays.toString(stops);
    }

    static int mix(int from, int to, double share) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= (int) Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share) << shift;
        }
        return mixed;
    }

    static String hex(int colour) {
        return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
    }
}
