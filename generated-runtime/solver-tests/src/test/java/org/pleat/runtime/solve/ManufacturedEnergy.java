package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.pleat.runtime.Models;
import org.pleat.runtime.kernel.Kernels;

/**
 * A random energy K Σ c (φ(s) − φ′(s*) s), where each strain s is a linear form in the field and its gradient, and s* is that
 * of a polynomial u*. Its stress vanishes at u*, which is therefore the discrete solution on any mesh. The field is in units
 * of U, the lengths of L, and the load p of P.
 *
 * @param convex whether the total energy is, so that u* is the only equilibrium
 */
record ManufacturedEnergy(Kernels kernels, int degree, int terms, boolean convex) {
    /** φ and φ′ of the strain #. Each has φ′(0) = 0. */
    private record Law(String energy, String stress) {}

    private static final List<Law> CONVEX = List.of(
            new Law("#^4 / 4", "#^3"),
            new Law("#^8 / 8", "#^7"),
            new Law("cosh(3 * #) / 9", "sinh(3 * #) / 3"),
            new Law("exp(2 * #) / 4 - # / 2", "(exp(2 * #) - 1) / 2"),
            new Law("sqrt(0.01 + #^2)", "# / sqrt(0.01 + #^2)"),
            new Law("log(cosh(5 * #)) / 25", "tanh(5 * #) / 5"),
            new Law("-log(1 - #^2 / 1.5)", "2 * # / (1.5 - #^2)"),
            new Law("max(0, # - 0.1)^2 / 2", "max(0, # - 0.1)"),
            new Law("max(0, -# - 0.05)^3 / 3", "-max(0, -# - 0.05)^2"));

    /** Convex for |s| < π/2, which holds all along the path, with other wells beyond. */
    private static final Law WELLS = new Law("-cos(#)", "sin(#)");

    /** Its curvature stays above −0.3, which the quadratic part outweighs. */
    private static final Law RIPPLE = new Law("0.3 * cos(9 * #) / 81", "-0.3 * sin(9 * #) / 9");

    static ManufacturedEnergy random(long seed) {
        Random random = new Random(31 * seed + 7);
        int degree = 1 + (int) (seed % 2);
        boolean convex = seed % 4 != 3;
        List<Law> laws = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            laws.add(
                    i == 0 && !convex
                            ? WELLS
                            : CONVEX.get((int) (i == 0 ? seed % CONVEX.size() : random.nextInt(CONVEX.size()))));
        }
        StringBuilder text = new StringBuilder("""
                param K = 1
                param L = 1
                param U = 1
                param P = 1
                param p = 0
                param size = 1
                param proportional = 0
                param ripple = 0
                field u : P%d[2]
                let t = p / P
                let X = x / L
                let v = u / U
                let G = grad(u) * L / U
                let V = size * [0.3 * X[1] - 0.2 * X[2] + %2$s * X[1] * X[2], 0.1 + 0.25 * X[2] - %2$s * X[1]^2]
                let H = size * [[0.3 + %2$s * X[2], -0.2 + %2$s * X[1]], [-2 * %2$s * X[1], 0.25]]
                energy quadratic = K * (inner(G, G) / 2 - t * inner(H, G))
                """.formatted(degree, degree == 2 ? "0.2" : "0"));
        for (int i = 0; i < laws.size(); i++) {
            text.append("param c").append(i).append(" = 1\n").append(term(i, "c" + i, laws.get(i), random));
        }
        text.append(term(laws.size(), "ripple", RIPPLE, random));
        return new ManufacturedEnergy(Models.kernels(text.toString()), degree, laws.size(), convex);
    }

    /** u* / (U size) at the full load, where the position is in units of L. */
    double[] solution(double x, double y) {
        double bend = degree == 2 ? 0.2 : 0;
        return new double[] {0.3 * x - 0.2 * y + bend * x * y, 0.1 + 0.25 * y - bend * x * x};
    }

    /** The coefficients' magnitudes sum to 1, so that |s*| ≤ size / 2. */
    private static String term(int index, String weight, Law law, Random random) {
        double[] a = random.doubles(4, -1, 1).toArray();
        double sum = Math.abs(a[0]) + Math.abs(a[1]) + Math.abs(a[2]) + Math.abs(a[3]);
        String strain = String.format(
                Locale.ROOT,
                "%.3f * G[1, 1] + (%.3f) * G[2, %d] + (%.3f) * G[1, 2] + (%.3f) * v[%d]",
                a[0] / sum,
                a[1] / sum,
                1 + random.nextInt(2),
                a[2] / sum,
                a[3] / sum,
                1 + random.nextInt(2));
        return """
                let s@ = %s
                let r@ = %s
                energy W@ = K * %s * (%s - s@ * (proportional * t * (%s) + (1 - proportional) * (%s)))
                """.formatted(
                        strain,
                        strain.replace('G', 'H').replace('v', 'V'),
                        weight,
                        law.energy.replace("#", "s@"),
                        law.stress.replace("#", "r@"),
                        law.stress.replace("#", "(t * r@)"))
                .replace("@", Integer.toString(index));
    }
}
