package org.pleat.examples.paper;

import java.util.List;

/**
 * The inputs of an exact bend or twist mode.
 *
 * @param bend the paper's c_κ
 * @param twist the paper's c_τ
 * @param angle the angle on the bottom side
 * @param angleSlope its derivative there by s, which runs from 0 to 1 up the sheet
 */
record Mode(Pattern pattern, double bend, double twist, double angle, double angleSlope) {
    static final Mode MIURA_BEND = new Mode(Pattern.MIURA, 1.518, 0, 0.2 - Math.PI / 6, 16);
    static final Mode MIURA_TWIST = new Mode(Pattern.MIURA, 0, 1.5205, 0.2 - Math.PI / 6, 11);
    static final Mode EGGBOX_BEND = new Mode(Pattern.EGGBOX, 1.43, 0, 0.4, -1.5);
    static final Mode EGGBOX_TWIST = new Mode(Pattern.EGGBOX, 0, 1.9, -0.5, 4);

    /** The paper's four modes. */
    static List<Mode> all() {
        return List.of(MIURA_BEND, MIURA_TWIST, EGGBOX_BEND, EGGBOX_TWIST);
    }

    String kind() {
        return twist == 0 ? "bend" : "twist";
    }

    @Override
    public String toString() {
        return pattern + " " + kind();
    }
}
