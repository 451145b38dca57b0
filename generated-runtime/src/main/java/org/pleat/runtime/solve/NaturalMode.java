package org.pleat.runtime.solve;

/**
 * A mode of small vibrations about an equilibrium: K v = ω² M v, with the tangent K and the mass M of the kinetic energy.
 *
 * @param omega the angular frequency. It is 0 for a rigid motion, and minus the rate of growth where ω² is negative.
 * @param shape the vector v, whose largest entry is 1. Only its fields have a meaning.
 */
public record NaturalMode(double omega, Solution shape) {
    /** ω / 2π. */
    public double frequency() {
        return omega / (2 * Math.PI);
    }
}
