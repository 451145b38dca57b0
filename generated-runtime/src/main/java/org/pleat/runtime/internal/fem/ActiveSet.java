package org.pleat.runtime.internal.fem;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The bounds that are imposed as Dirichlet conditions, in the primal-dual active-set method. A bound becomes active when it
 * is broken, and is released when its reaction pulls. Where that cycles, one bound is exchanged at a time until fewer are
 * wrong than ever before, as in the block pivoting of Júdice and Pires.
 */
final class ActiveSet {
    /** A reaction below this share of the terms that cancel in it has no sign. */
    private static final double ROUNDING = 1e-13;

    private final Supplier<NodalData.Limits> limits;
    private final BitSet held;

    /** Bit 2i is the lower bound of degree of freedom i, and bit 2i + 1 its upper one. */
    private final BitSet active = new BitSet();

    private final Set<BitSet> seen = new HashSet<>();
    private int fewestWrong;
    private boolean cycling;

    ActiveSet(Supplier<NodalData.Limits> limits, BitSet held) {
        this.limits = limits;
        this.held = held;
    }

    /** Starts anew with the bounds that a state has reached, and whose reactions do not pull. */
    void begin(Equations.State state, Supplier<double[]> magnitudes) {
        active.clear();
        seen.clear();
        fewestWrong = Integer.MAX_VALUE;
        cycling = false;
        double[] values = state.values();
        for (int i = 0; i < limits.get().lower().length; i++) {
            if (!held.get(i)
                    && (values[i] <= limits.get().lower()[i]
                            || values[i] >= limits.get().upper()[i])) {
                active.set(values[i] <= limits.get().lower()[i] ? 2 * i : 2 * i + 1);
            }
        }
        active.xor(wrong(state, magnitudes));
    }

    /** The bounds that are broken, and the active ones whose reactions pull. */
    BitSet wrong(Equations.State state, Supplier<double[]> magnitudes) {
        double[] lower = limits.get().lower();
        double[] upper = limits.get().upper();
        BitSet wrong = new BitSet();
        BitSet pulling = new BitSet();
        for (int i = held.nextClearBit(0); i < lower.length; i = held.nextClearBit(i + 1)) {
            double value = state.values()[i];
            if (!active.get(2 * i) && !active.get(2 * i + 1)) {
                wrong.set(2 * i, value < lower[i]);
                wrong.set(2 * i + 1, value > upper[i]);
            } else if (value == target(i, value) && lower[i] < upper[i]) {
                int bound = active.get(2 * i) ? 2 * i : 2 * i + 1;
                pulling.set(bound, state.residual()[i] * (bound % 2 == 0 ? 1 : -1) < 0);
            }
        }
        if (!pulling.isEmpty()) {
            double[] sizes = magnitudes.get();
            pulling.stream()
                    .filter(bound -> Math.abs(state.residual()[bound / 2]) > ROUNDING * sizes[bound / 2])
                    .forEach(wrong::set);
        }
        return wrong;
    }

    void exchange(BitSet wrong) {
        cycling = wrong.cardinality() >= fewestWrong && (cycling || seen.contains(active));
        fewestWrong = Math.min(fewestWrong, wrong.cardinality());
        seen.add((BitSet) active.clone());
        if (cycling) {
            active.flip(wrong.nextSetBit(0));
        } else {
            active.xor(wrong);
        }
    }

    /** The held degrees of freedom and those on an active bound. */
    BitSet constrained() {
        BitSet all = (BitSet) held.clone();
        active.stream().forEach(bound -> all.set(bound / 2));
        return all;
    }

    /** The active bound of a degree of freedom, or else the other value. */
    double target(int dof, double otherwise) {
        return active.get(2 * dof)
                ? limits.get().lower()[dof]
                : active.get(2 * dof + 1) ? limits.get().upper()[dof] : otherwise;
    }

    /** Moves the active degrees of freedom onto their bounds, and the others within theirs. */
    double[] project(double[] values) {
        NodalData.Limits bounds = limits.get();
        for (int i = held.nextClearBit(0); i < bounds.lower().length; i = held.nextClearBit(i + 1)) {
            values[i] = target(i, Math.max(bounds.lower()[i], Math.min(bounds.upper()[i], values[i])));
        }
        return values;
    }
}
