package org.pleat.runtime.solve;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;

/** A converged point of a load path. Immutable. */
public final class Step {
    /** What happens to the path at a step. */
    public enum Kind {
        /** Nothing. */
        REGULAR,
        /** The load turns back. */
        LIMIT_POINT,
        /** Another branch crosses. */
        BIFURCATION
    }

    private final double load;
    private final boolean reported;
    private final Solution solution;
    private final Kind kind;
    private final @Nullable Stability stability;
    private final List<NaturalMode> modes;

    /** All that the solver needs in order to go on as if it had never stopped; empty if it cannot from here. */
    final List<double[]> memory;

    Step(
            double load,
            boolean reported,
            Solution solution,
            Kind kind,
            @Nullable Stability stability,
            List<double[]> memory) {
        this(load, reported, solution, kind, stability, memory, List.of());
    }

    private Step(
            double load,
            boolean reported,
            Solution solution,
            Kind kind,
            @Nullable Stability stability,
            List<double[]> memory,
            List<NaturalMode> modes) {
        this.modes = modes;
        this.load = load;
        this.reported = reported;
        this.solution = solution;
        this.kind = kind;
        this.stability = stability;
        this.memory = memory;
    }

    /** A solution that lies on no path, as a reported step at load 0. */
    public static Step of(Solution solution) {
        return at(0, solution);
    }

    /** A solution as a reported step at a load, from which no path can be resumed. */
    @Internal
    public static Step at(double load, Solution solution) {
        return new Step(load, true, solution, Kind.REGULAR, null, List.of());
    }

    public double load() {
        return load;
    }

    /** Whether the path asked for this step. The others are its start and the solver's own, and are as accurate. */
    public boolean reported() {
        return reported;
    }

    public Solution solution() {
        return solution;
    }

    public Kind kind() {
        return kind;
    }

    /** Present if the path asked for it. */
    public Optional<Stability> stability() {
        return Optional.ofNullable(stability);
    }

    /** Whether it is known to be unstable. Unless stability is watched, that is known only of the first such step. */
    @Internal
    public boolean isUnstable() {
        return stability != null
                ? stability.unstableModes() > 0
                : solution.warnings().stream().anyMatch(Warnings::tellsOfInstability);
    }

    /** The modes of vibration that {@link #withModes} has given it, as a study does if its case asks for them. */
    public List<NaturalMode> modes() {
        return modes;
    }

    /** This step with the modes that {@link Solver#modes} has found. A checkpoint leaves them out. */
    public Step withModes(List<NaturalMode> found) {
        return new Step(load, reported, solution, kind, stability, memory, List.copyOf(found));
    }

    /** Whether {@link Solver#resume} can go on from here. A critical point may depend on the step after it. */
    public boolean isResumable() {
        return !memory.isEmpty();
    }

    /** A checkpoint, from which {@link Solver#restore} makes this step again, in this release or a later one. */
    public byte[] toBytes() {
        return Checkpoints.write(this);
    }
}
