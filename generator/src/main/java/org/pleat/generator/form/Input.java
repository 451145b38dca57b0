package org.pleat.generator.form;

import org.pleat.runtime.kernel.Layout.Slot;

/** What an integrand depends on, apart from the parameters: an unknown, a known field, or a value of the geometry. */
public sealed interface Input {
    /** A linear operator on one component. It applies to the unknown field and to test functions alike. */
    sealed interface Operator extends Input, Comparable<Operator> permits Jet, SlopeJump, Magnitude {
        Slot slot();

        /** Its place among the operators on its component. */
        int rank();

        /** 1 if it applies to the cell on the other side of an interior facet, and otherwise 0. */
        default int side() {
            return 0;
        }

        @Override
        default int compareTo(Operator other) {
            int order = side() != other.side()
                    ? side() - other.side()
                    : Integer.compare(slot().index(), other.slot().index());
            return order != 0 ? order : Integer.compare(rank(), other.rank());
        }
    }

    /** [∂ₙu] = ∂ₙu⁺ + ∂ₙu⁻ with each cell's outward normal. On the boundary it is the one cell's slope. */
    record SlopeJump(Slot slot) implements Operator {
        @Override
        public int rank() {
            return Integer.MAX_VALUE;
        }

        @Override
        public String toString() {
            return "jump of " + slot.component();
        }
    }

    /** |L φᵢ| for each basis function, in place of an operator's L φᵢ. As an input, their sum. */
    record Magnitude(Operator operator) implements Operator {
        @Override
        public Slot slot() {
            return operator.slot();
        }

        @Override
        public int rank() {
            return operator.rank();
        }

        @Override
        public int side() {
            return operator.side();
        }

        @Override
        public String toString() {
            return "|" + operator + "|";
        }
    }

    /** A coefficient of one component's jump terms, as {@link org.pleat.runtime.kernel.CellData} describes it. */
    record Known(Known.Kind kind, Slot slot) implements Input {
        /** Which one. */
        public enum Kind {
            SHARE,
            PENALTY,
            HELD_SLOPE
        }
    }

    /** A value of the geometry. Those that are no vectors have axis 0. */
    record Geometric(Geometric.Kind kind, int axis) implements Input {
        /** The volume of the cell or the facet that is integrated over. */
        public static final Geometric SIZE = new Geometric(Geometric.Kind.SIZE, 0);

        /** The quadrature weight, which includes the size. */
        public static final Geometric WEIGHT = new Geometric(Geometric.Kind.WEIGHT, 0);

        /** Which one. */
        public enum Kind {
            POSITION,
            /** The position as the other side of an interior facet has it. */
            POSITION_ACROSS,
            NORMAL,
            SIZE,
            WEIGHT
        }
    }
}
