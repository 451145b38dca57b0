package org.pleat.generator.verify;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hipparchus.dfp.Dfp;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Looks for counter-examples at random admissible points. Its derivatives are central differences in high precision. */
final class NumericalCheck {
    /** What was found: a counter-example, or else the number of points at which every claim held. */
    record Outcome(Optional<String> counterExample, int points) {}

    static final int DIGITS = 36;

    private static final int POINTS = 8;
    private static final int TRIES = 200;
    private static final Dfp STEP = Precise.NUMBERS.newDfp("1e-25");
    private static final Dfp TOLERANCE = Precise.NUMBERS.newDfp("1e-" + DIGITS);

    private final Model model;
    private final Calculus calculus;

    NumericalCheck(Model model, Calculus calculus) {
        this.model = model;
        this.calculus = calculus;
    }

    Outcome examine(List<Claim> claims) {
        Random random = new Random(1);
        int points = 0;
        for (int attempt = 0; attempt < TRIES && points < POINTS; attempt++) {
            RandomPoint point = new RandomPoint(model, calculus, random, Math.pow(0.5, attempt % 5));
            Precise precise = new Precise(
                    variable -> Precise.NUMBERS.newDfp(point.of(variable).toPlainString()));
            boolean defined = point.isAdmissible();
            for (int i = 0; i < claims.size() && defined; i++) {
                Claim claim = claims.get(i);
                Dfp size = precise.of(claim.function()).abs();
                Dfp expected = reference(claim, precise);
                Dfp value = precise.of(claim.value());
                defined = Precise.isFinite(size) && Precise.isFinite(expected) && Precise.isFinite(value);
                if (defined && differ(value, expected, size.add(sizeOfParts(claim, precise)))) {
                    return new Outcome(Optional.of(describe(claim, value, expected, point)), points);
                }
            }
            points += defined ? 1 : 0;
        }
        return new Outcome(Optional.empty(), points);
    }

    private static boolean differ(Dfp value, Dfp expected, Dfp size) {
        return value.subtract(expected).abs().greaterThan(TOLERANCE.multiply(size.add(expected.abs())));
    }

    /** The tolerance is relative to the sizes of the terms that cancel, not to their sum. */
    private static Dfp sizeOfParts(Claim claim, Precise point) {
        Dfp sum = Precise.NUMBERS.getZero();
        for (Scalar part : Traversal.operandsFirst(List.of(claim.value(), claim.function()))) {
            sum = Precise.isFinite(point.of(part)) ? sum.add(point.of(part).abs()) : sum;
        }
        return sum.multiply(TOLERANCE);
    }

    private static Dfp reference(Claim claim, Precise point) {
        Dfp sum = Precise.NUMBERS.getZero();
        for (Claim.Summand summand : claim.reference()) {
            sum = sum.add(
                    point.of(summand.weight()).multiply(difference(claim.function(), summand.variables(), point)));
        }
        return sum;
    }

    private static Dfp difference(Scalar function, List<Scalar> variables, Precise point) {
        Dfp here = point.of(function);
        if (variables.isEmpty()) {
            return here;
        }
        Variable first = variables.get(0).variable();
        List<Scalar> rest = variables.subList(1, variables.size());
        return difference(function, rest, point.shifted(first, STEP))
                .subtract(difference(function, rest, point.shifted(first, STEP.negate())))
                .divide(STEP.multiply(2));
    }

    private String describe(Claim claim, Dfp value, Dfp expected, RandomPoint point) {
        boolean identity = claim.reference().get(0).variables().isEmpty();
        List<String> assignments = claim.variables().stream()
                .map(leaf -> Notation.of(leaf.variable(), model) + " = "
                        + point.of(leaf.variable()).stripTrailingZeros().toPlainString())
                .sorted()
                .toList();
        StringBuilder text = new StringBuilder(claim.component())
                .append(identity ? " is " : " is emitted as ")
                .append(value.toDouble())
                .append(identity ? " on the left and " : ", but is ")
                .append(expected.toDouble())
                .append(identity ? " on the right" : "");
        for (int i = 0; i < assignments.size(); i++) {
            text.append(i == 0 ? "\nat " : i % 3 == 0 ? ",\n   " : ", ").append(assignments.get(i));
        }
        return text.toString();
    }
}
