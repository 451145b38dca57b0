package org.pleat.generator.emit;

import com.palantir.javapoet.ParameterSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.spec.graph.Scalar;

/**
 * What one kernel integrates: pointwise coefficients, and the blocks that turn them into a vector or a matrix.
 *
 * @param height the length of the result's columns
 */
record Integrand(Routine routine, Domain domain, int height, List<Placement> placements) {
    /** The quadrature points of the cell or of one side. */
    record Domain(boolean onSide, int points) {}

    /** A block, where its coefficients start, and where it goes in the result. */
    record Placement(Block block, int at, int row, int column, String meaning) {}

    /** The number of coefficients at each point. */
    int stride() {
        return routine.outputs().size();
    }

    /** Where an integrand lives, and what it is integrated against. */
    private enum Kind {
        CELL,
        MODES,
        EDGE_WORK
    }

    static Integrand cellResidual(WeakForm form) {
        return vector(new Builder(form, Kind.CELL), "W", form.stresses())
                .build("weightedStresses", "The density's derivatives by the jets, times a weight.");
    }

    static Integrand cellTangent(WeakForm form) {
        return matrix(new Builder(form, Kind.CELL), "W", form.tangent())
                .build("weightedTangent", "The density's second derivatives that are not always zero, times a weight.");
    }

    /** Empty unless the scheme is symmetric. */
    static Integrand workResidual(WeakForm form) {
        return vector(
                        new Builder(form, Kind.EDGE_WORK),
                        "E",
                        form.edgeWork()
                                .<Map<Jet, Scalar>>map(WeakForm.EdgeWork::stresses)
                                .orElse(Map.of()))
                .build("workStresses", "The derivatives by the jets of E, the moments' work on the jumps.");
    }

    static Integrand workTangent(WeakForm form) {
        return matrix(
                        new Builder(form, Kind.EDGE_WORK),
                        "E",
                        form.edgeWork()
                                .<Map<Jet, SortedMap<Jet, Scalar>>>map(WeakForm.EdgeWork::tangent)
                                .orElse(Map.of()))
                .build("workTangent", "The second derivatives of E that are not always zero.");
    }

    static Integrand moments(WeakForm form) {
        return modes(form, "M", form.moments())
                .build("moments", "The moment M of each bending component across a side.");
    }

    /** This and the next two are empty unless there are derivatives by parameters. */
    static Integrand cellRate(WeakForm form) {
        return vector(new Builder(form, Kind.CELL), "(dW/dt)", form.rates().stresses())
                .build("weightedStressRates", "The stresses' rates as the parameters change, times a weight.");
    }

    static Integrand momentRates(WeakForm form) {
        return modes(form, "dM/dt", form.rates().moments())
                .build("momentRates", "The moments' rates as the parameters change.");
    }

    static Integrand workRate(WeakForm form) {
        return vector(new Builder(form, Kind.EDGE_WORK), "(dE/dt)", form.rates().workStresses())
                .build("workStressRates", "The rates of E's derivatives as the parameters change.");
    }

    static Integrand momentTangent(WeakForm form) {
        Builder builder = new Builder(form, Kind.MODES);
        form.momentTangent().forEach((rows, entries) -> {
            for (Slot columns : form.layout().slots()) {
                jetsOf(entries, columns)
                        .forEach((jet, value) -> builder.entry(
                                Derivative.VALUE,
                                jet.derivative(),
                                value,
                                "dM(" + rows.component() + ")/d(" + jet + ")"));
                builder.endBlock(
                        new Axis.Modes(rows.degree()),
                        firstMode(form.layout(), rows),
                        nodes(columns),
                        columns.firstUnknown(),
                        false,
                        rows.component() + " with " + columns.component());
            }
        });
        return builder.build("momentTangent", "The moments' derivatives by the jets.");
    }

    /** Where a bending component's modes start among all of them. */
    static int firstMode(Layout layout, Slot slot) {
        return layout.bendingSlots().stream()
                .filter(other -> other.index() < slot.index())
                .mapToInt(Slot::degree)
                .sum();
    }

    static int modeCount(Layout layout) {
        return layout.bendingSlots().stream().mapToInt(Slot::degree).sum();
    }

    private static Builder modes(WeakForm form, String name, Map<Slot, Scalar> moments) {
        Builder builder = new Builder(form, Kind.MODES);
        moments.forEach((slot, moment) -> {
            builder.entry(Derivative.VALUE, Derivative.VALUE, moment, name + "(" + slot.component() + ")");
            builder.endBlock(
                    new Axis.Modes(slot.degree()),
                    firstMode(form.layout(), slot),
                    new Axis.One(),
                    0,
                    false,
                    slot.component().toString());
        });
        return builder;
    }

    private static Builder vector(Builder builder, String name, Map<Jet, Scalar> stresses) {
        for (Slot slot : builder.layout.slots()) {
            jetsOf(stresses, slot)
                    .forEach((jet, stress) ->
                            builder.entry(jet.derivative(), Derivative.VALUE, stress, "d" + name + "/d(" + jet + ")"));
            builder.endBlock(
                    nodes(slot),
                    slot.firstUnknown(),
                    new Axis.One(),
                    0,
                    false,
                    slot.component().toString());
        }
        return builder;
    }

    private static Builder matrix(Builder builder, String name, Map<Jet, SortedMap<Jet, Scalar>> tangent) {
        List<Slot> slots = builder.layout.slots();
        for (Slot rows : slots) {
            for (Slot columns : slots.subList(rows.index(), slots.size())) {
                jetsOf(tangent, rows)
                        .forEach((row, entries) -> jetsOf(entries, columns).forEach((column, value) -> {
                            builder.entry(
                                    row.derivative(),
                                    column.derivative(),
                                    value,
                                    "d2" + name + "/d(" + row + ")d(" + column + ")");
                            if (rows.equals(columns) && !row.equals(column)) {
                                builder.repeatTransposed();
                            }
                        }));
                builder.endBlock(
                        nodes(rows),
                        rows.firstUnknown(),
                        nodes(columns),
                        columns.firstUnknown(),
                        !rows.equals(columns),
                        rows.component() + " with " + columns.component());
            }
        }
        return builder;
    }

    private static Axis nodes(Slot slot) {
        return new Axis.Nodes(slot.degree());
    }

    private static <T> Map<Jet, T> jetsOf(Map<Jet, T> all, Slot slot) {
        Map<Jet, T> own = new TreeMap<>(all);
        own.keySet().removeIf(jet -> jet.slot().index() != slot.index());
        return own;
    }

    private static final class Builder {
        private final Layout layout;
        private final Kind kind;
        private final List<Routine.Output> outputs = new ArrayList<>();
        private final List<Placement> placements = new ArrayList<>();
        private final List<Block.Entry> entries = new ArrayList<>();
        private int blockStart;

        Builder(WeakForm form, Kind kind) {
            this.layout = form.layout();
            this.kind = kind;
        }

        void entry(Derivative row, Derivative column, Scalar value, String meaning) {
            entries.add(new Block.Entry(row, column, outputs.size() - blockStart));
            outputs.add(new Routine.Output("out[" + JavaText.plus("at", outputs.size()) + "]", value, meaning));
        }

        void repeatTransposed() {
            Block.Entry last = entries.get(entries.size() - 1);
            entries.add(new Block.Entry(last.column(), last.row(), last.offset()));
        }

        void endBlock(Axis rows, int row, Axis columns, int column, boolean mirrored, String meaning) {
            if (!entries.isEmpty()) {
                entries.sort(Comparator.comparing(Block.Entry::row).thenComparing(Block.Entry::column));
                placements.add(new Placement(
                        new Block(rows, columns, List.copyOf(entries), mirrored), blockStart, row, column, meaning));
            }
            entries.clear();
            blockStart = outputs.size();
        }

        Integrand build(String name, String description) {
            boolean onSide = kind != Kind.CELL;
            List<ParameterSpec> parameters = List.of(Routine.STATE, Routine.OUT, Routine.AT, Routine.WEIGHT);
            Routine routine = new Routine(name, description, parameters.subList(0, onSide ? 3 : 4), !onSide, outputs);
            Domain domain = new Domain(
                    onSide,
                    onSide
                            ? layout.quadrature().sidePoints()
                            : layout.quadrature().cellPoints());
            return new Integrand(
                    routine, domain, kind == Kind.MODES ? modeCount(layout) : layout.patchRows(), placements);
        }
    }
}
