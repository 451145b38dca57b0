package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The contributions of one expression to a term's derivatives, by the quantity or jet that each belongs to. */
final class Shares {
    private final Map<Expression, List<Expression>> byTarget = new LinkedHashMap<>();

    static Shares of(Expression target, Expression share) {
        return new Shares().add(target, share);
    }

    Shares add(Expression target, Expression share) {
        if (!share.isZero()) {
            byTarget.computeIfAbsent(target, unused -> new ArrayList<>()).add(share);
        }
        return this;
    }

    /** Each target gets the other's total as one summand, so that sums are factored as the energy is nested. */
    Shares add(Shares other) {
        other.targets().forEach(target -> add(target, other.total(target)));
        return this;
    }

    Set<Expression> targets() {
        return byTarget.keySet();
    }

    Expression total(Expression target) {
        List<Expression> shares = byTarget.getOrDefault(target, List.of(Verbatim.zero(target.shape())));
        return shares.size() == 1 ? shares.get(0) : Sums.add(shares);
    }

    /** Sums over a counter. A target that depends on the counter, such as f(i), keeps one share for each value of it. */
    Shares summedOver(Expression counter) {
        Shares summed = new Shares();
        for (Expression target : targets()) {
            summed.add(
                    target,
                    target.freeCounters().contains(counter) ? total(target) : Sums.over(counter, total(target)));
        }
        return summed;
    }
}
