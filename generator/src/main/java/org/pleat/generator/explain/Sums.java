package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Rational;

/** Builds sums with like terms collected and common factors in front. */
final class Sums {
    private Sums() {}

    static Expression add(List<Expression> summands) {
        Map<Monomial, Rational> collected = new LinkedHashMap<>();
        summands.forEach(summand -> collect(Monomial.of(summand), collected));
        List<Monomial> terms = new ArrayList<>();
        collected.forEach((term, coefficient) -> terms.add(term.times(coefficient)));
        terms.removeIf(Monomial::isZero);
        if (terms.size() <= 1) {
            return terms.isEmpty()
                    ? Verbatim.zero(summands.get(0).shape())
                    : terms.get(0).written();
        }
        Monomial common = commonFactor(terms);
        if (!common.equals(Monomial.ONE)) {
            Monomial inverse = common.scalars().reciprocal();
            return common.times(add(terms.stream()
                            .map(term -> inverse.times(common.tensor().isPresent() ? term.scalars() : term)
                                    .written())
                            .toList()))
                    .written();
        }
        Monomial positive = terms.stream()
                .filter(term -> term.coefficient().signum() > 0)
                .findFirst()
                .orElseThrow();
        terms.remove(positive);
        terms.add(0, positive);
        return Verbatim.add(terms.stream().map(Monomial::written).toList());
    }

    /** The sum over a counter, with the factors that do not involve it in front. */
    static Expression over(Expression counter, Expression summand) {
        Monomial whole = Monomial.of(summand);
        if (whole.isZero()) {
            return summand;
        }
        Monomial fixed =
                whole.select(base -> !base.freeCounters().contains(counter)).times(whole.coefficient());
        return fixed.times(Verbatim.sum(counter, whole.times(fixed.reciprocal()).written()))
                .written();
    }

    private static void collect(Monomial term, Map<Monomial, Rational> collected) {
        Monomial bare = new Monomial(Monomial.UNITY, term.factors(), term.tensor());
        Expression written = bare.written();
        if (written.kind() == Kind.ADD) {
            written.parts().forEach(part -> collect(Monomial.of(part).times(term.coefficient()), collected));
        } else {
            collected.merge(bare, term.coefficient(), Rational::plus);
        }
    }

    private static Monomial commonFactor(List<Monomial> terms) {
        Monomial first = terms.get(0);
        Map<Expression, Rational> factors = new LinkedHashMap<>(first.factors());
        for (Monomial term : terms) {

            factors.replaceAll((base, exponent) -> shared(exponent, term.exponentOf(base)));
        }
        factors.values().removeIf(exponent -> exponent.signum() == 0);
        Rational magnitude =
                first.coefficient().times(Rational.of(first.coefficient().signum(), 1));
        boolean alike = terms.stream()
                .map(Monomial::coefficient)
                .allMatch(number -> number.equals(magnitude) || number.equals(magnitude.negate()));
        Rational number = alike ? magnitude : Monomial.UNITY;
        boolean negative = terms.stream().allMatch(term -> term.coefficient().signum() < 0);
        return new Monomial(
                negative ? number.negate() : number,
                factors,
                first.tensor()
                        .filter(tensor ->
                                terms.stream().allMatch(term -> term.tensor().equals(first.tensor()))));
    }

    /** The exponent that is nearer to zero, or zero if they lie on either side of it. */
    private static Rational shared(Rational a, Rational b) {
        if (a.signum() != b.signum()) {
            return Monomial.ZERO;
        }
        return a.plus(b.negate()).signum() == a.signum() ? b : a;
    }
}
