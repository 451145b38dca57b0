package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.hipparchus.dfp.Dfp;
import org.pleat.generator.form.Notation;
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

    /** What has been proved needs no more digits than show a fault in the prover, and so tolerates variables that are tiny beside the step. */
    private static final Dfp LOOSE = Precise.NUMBERS.newDfp("1e-16");

    private static final int QUICK_TRIES = 20;

    private final Model model;
    private final Random random = new Random(1);
    private final List<Sample> samples = new ArrayList<>();

    /** A point, with all that has been computed there. */
    private record Sample(RandomPoint point, Precise precise, Map<List<Object>, Precise> neighbours) {
        Precise shifted(Precise from, Variable variable, Dfp step) {
            return neighbours.computeIfAbsent(List.of(from, variable, step), unused -> from.shifted(variable, step));
        }
    }

    NumericalCheck(Model model) {
        this.model = model;
    }

    Outcome examine(List<Claim> claims) {
        return examine(claims, POINTS, TRIES, TOLERANCE);
    }

    /** At one point, for claims that have been proved. */
    Outcome crossCheck(List<Claim> claims) {
        return claims.stream()
                .collect(Collectors.groupingBy(Claim::function, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(part -> examine(part, 1, QUICK_TRIES, LOOSE))
                .reduce(
                        new Outcome(Optional.empty(), 0),
                        (a, b) -> new Outcome(a.counterExample.or(b::counterExample), Math.max(a.points, b.points)));
    }

    /** An operation needs no admissible point, only one where it is defined. */
    Outcome examine(Operation operation, boolean proved) {
        int points = 0;
        for (int attempt = 0; attempt < (proved ? QUICK_TRIES : TRIES) && points < (proved ? 1 : POINTS); attempt++) {
            Precise precise = sample(attempt).precise;
            Dfp value = precise.of(operation.value());
            Dfp expected = precise.of(operation.formula(), operation.operands());
            if (Precise.isFinite(value) && Precise.isFinite(expected)) {
                Dfp size = operation.operands().stream()
                        .map(precise::of)
                        .filter(Precise::isFinite)
                        .map(Dfp::abs)
                        .reduce(Precise.NUMBERS.getOne(), Dfp::add);
                if (differ(value, expected, size.multiply(size).multiply(TOLERANCE), TOLERANCE)) {
                    return new Outcome(
                            Optional.of("an entry of '" + operation.place().compactText() + "' ("
                                    + operation.place().fileAndLine() + ") is lowered as " + value.toDouble()
                                    + ", but is " + expected.toDouble()),
                            points);
                }
                points++;
            }
        }
        return new Outcome(Optional.empty(), points);
    }

    private Sample sample(int attempt) {
        while (samples.size() <= attempt) {
            RandomPoint point = new RandomPoint(model, random, RandomPoint.spread(samples.size()));
            samples.add(new Sample(
                    point,
                    new Precise(variable ->
                            Precise.NUMBERS.newDfp(point.of(variable).toPlainString())),
                    new HashMap<>()));
        }
        return samples.get(attempt);
    }

    private Outcome examine(List<Claim> claims, int wanted, int tries, Dfp tolerance) {
        int points = 0;
        for (int attempt = 0; attempt < tries && points < wanted; attempt++) {
            Sample sample = sample(attempt);
            Precise precise = sample.precise;
            boolean defined = sample.point.isAdmissible();
            for (int i = 0; i < claims.size() && defined; i++) {
                Claim claim = claims.get(i);
                Dfp size = precise.of(claim.function()).abs();
                Dfp expected = reference(claim, sample);
                Dfp value = precise.of(claim.value());
                defined = Precise.isFinite(size) && Precise.isFinite(expected) && Precise.isFinite(value);
                if (defined
                        && differ(value, expected, size, tolerance)
                        && differ(value, expected, size.add(sizeOfParts(claim, precise)), tolerance)) {
                    return new Outcome(Optional.of(describe(claim, value, expected, sample.point)), points);
                }
            }
            sample.neighbours.clear();
            points += defined ? 1 : 0;
        }
        return new Outcome(Optional.empty(), points);
    }

    private static boolean differ(Dfp value, Dfp expected, Dfp size, Dfp tolerance) {
        return value.subtract(expected).abs().greaterThan(tolerance.multiply(size.add(expected.abs())));
    }

    /** The tolerance is relative to the sizes of the terms that cancel, not to their sum. */
    private static Dfp sizeOfParts(Claim claim, Precise point) {
        Dfp sum = Precise.NUMBERS.getZero();
        for (Scalar part : Traversal.operandsFirst(List.of(claim.value(), claim.function()))) {
            sum = Precise.isFinite(point.of(part)) ? sum.add(point.of(part).abs()) : sum;
        }
        return sum.multiply(TOLERANCE);
    }

    private static Dfp reference(Claim claim, Sample sample) {
        Dfp sum = Precise.NUMBERS.getZero();
        for (Claim.Summand summand : claim.reference()) {
            sum = sum.add(sample.precise
                    .of(summand.weight())
                    .multiply(difference(claim.function(), summand.variables(), sample.precise, sample)));
        }
        return sum;
    }

    /** NaN at a corner, where a central difference is not the derivative of either branch. */
    private static Dfp difference(Scalar function, List<Scalar> variables, Precise point, Sample sample) {
        Dfp here = point.of(function);
        if (variables.isEmpty() || point.hasCrossedACorner()) {
            return point.hasCrossedACorner() ? Precise.NUMBERS.newDfp(Double.NaN) : here;
        }
        Variable first = variables.get(0).variable();
        List<Scalar> rest = variables.subList(1, variables.size());
        return difference(function, rest, sample.shifted(point, first, STEP), sample)
                .subtract(difference(function, rest, sample.shifted(point, first, STEP.negate()), sample))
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
