package org.pleat.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes models at random: several fields of any degree, tensors, branches, roots and second gradients. */
final class RandomEnergy {
    /** Each is finite and smooth wherever A and B are, although a branch that is not taken may be NaN. */
    private static final List<String> FORMS = List.of(
            "(A + B)",
            "(A * B)",
            "(k[1] * A - k[2] * B)",
            "(A / (1 + B^2))",
            "sqrt(1 + A^2)",
            "(1 + A^2)^(p * cos(B))",
            "log(2 + sin(A))",
            "exp(cos(A)) * B",
            "tan(sin(A))",
            "asin(0.9 * cos(A))",
            "acos(0.9 * sin(A))",
            "sinh(sin(A)) + cosh(cos(B))",
            "tanh(A) * atan(B)",
            "atan2(A, -1 - B^2)^2",
            "abs(A)^3",
            "max(A, B)^2",
            "if(A > 0.05, sqrt(A) * log(A), A * B)",
            "if(A < -0.05 or p > 3, (-A)^1.5, if(B > 0 and not A > 0.2, 1 / (1 + B), A^2))",
            "A * root(s in -9..9, s^3 + s - p * sin(9 * x[2]) - x[1])");

    private final Random random;
    private final List<String> leaves = new ArrayList<>(List.of("x[2]", "p"));
    private final StringBuilder text = new StringBuilder("param p = 0.7\nparam k = [0.5, p + 1]\n");

    private RandomEnergy(Random random) {
        this.random = random;
    }

    static String of(Random random) {
        return new RandomEnergy(random).write();
    }

    private String write() {
        for (int field = 0, fields = 1 + random.nextInt(2); field < fields; field++) {
            addField("uw".substring(field, field + 1), 1 + random.nextInt(3), random.nextBoolean());
        }
        for (int term = 0; term < 2; term++) {
            text.append("energy W" + term + " = " + grow(2) + "\n");
        }
        return text + "require " + leaves.get(2) + " < 0.05\n";
    }

    private void addField(String f, int degree, boolean vector) {
        text.append("field " + f + " : P" + degree + (vector ? "[2]\n" : "\n"));
        String gradient = "grad(" + f + ")";
        List<String> own = new ArrayList<>(
                vector
                        ? List.of(
                                f + "[2]",
                                "det(identity(2) + " + gradient + ")",
                                "dot(" + f + ", " + gradient + " * k)")
                        : List.of(f, "dot(" + gradient + ", k)", gradient + "[2]"));
        String energy = "inner(" + gradient + ", " + gradient + ")";
        if (degree > 1 && random.nextInt(4) > 0) {
            String hessian = vector ? "(k * hess(" + f + "))" : "hess(" + f + ")";
            own.addAll(
                    List.of("det(" + hessian + ") / 9", "dot(" + (vector ? f : gradient) + ", " + hessian + " * x)"));
            energy += " + exp(" + own.get(0) + ") * inner(hess(" + f + "), hess(" + f + "))";
        }
        text.append("energy of_" + f + " = " + energy + "\n");
        leaves.addAll(own);
    }

    private String grow(int depth) {
        if (depth == 0) {
            return "(" + leaves.get(random.nextInt(leaves.size())) + ")";
        }
        String form = FORMS.get(random.nextInt(FORMS.size()));
        return "(" + form.replace("A", grow(depth - 1)).replace("B", grow(depth - 1)) + ")";
    }
}
