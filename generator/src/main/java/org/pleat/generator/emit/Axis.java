package org.pleat.generator.emit;

import java.util.Optional;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Side;

/** The functions that the rows or the columns of a {@link Block} stand for. */
sealed interface Axis {
    int size();

    /** Whether a derivative of these functions is the same at all points. */
    boolean isConstant(Derivative derivative);

    /** Java for a derivative of one function at the loop's point {@code q}; nothing if that is 1. */
    Optional<String> value(Derivative derivative, String function);

    /** The basis of a field. */
    record Nodes(int degree) implements Axis {
        /** The field that holds the table of a derivative, such as {@code p2xy}. */
        String table(Derivative derivative) {
            return "p" + degree + suffix(derivative);
        }

        @Override
        public int size() {
            return new Lagrange(degree).nodeCount();
        }

        @Override
        public boolean isConstant(Derivative derivative) {
            return derivative.order() >= degree;
        }

        @Override
        public Optional<String> value(Derivative derivative, String function) {
            String index = isConstant(derivative) ? function : offset("p" + degree + "At", function);
            return Optional.of(table(derivative) + "[" + index + "]");
        }

        /** The statement that finds a point's place in the tables. */
        String locate(String point) {
            return "int p" + degree + "At = " + size() + " * " + point;
        }
    }

    /** The weights that project on the first modes of a side. */
    record Modes(int size) implements Axis {
        @Override
        public boolean isConstant(Derivative derivative) {
            return false;
        }

        @Override
        public Optional<String> value(Derivative derivative, String function) {
            return Optional.of("MODE_WEIGHTS[" + offset(Side.MODES + " * q", function) + "]");
        }
    }

    /** The single column of a vector. */
    record One() implements Axis {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public boolean isConstant(Derivative derivative) {
            return true;
        }

        @Override
        public Optional<String> value(Derivative derivative, String function) {
            return Optional.empty();
        }
    }

    /** Such as {@code xy}; empty for the value. */
    static String suffix(Derivative derivative) {
        return "x".repeat(derivative.alongX()) + "y".repeat(derivative.alongY());
    }

    private static String offset(String base, String function) {
        return function.equals("0") ? base : base + " + " + function;
    }
}
