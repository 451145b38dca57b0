package org.pleat.generator.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pleat.generator.verify.Finding.Subject;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.generator.verify.algebra.Budget;
import org.pleat.generator.verify.algebra.Equality;
import org.pleat.generator.verify.algebra.NoProof;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Model;

/** Finds the strongest thing that can honestly be said of a group of claims. */
final class Examiner {
    private final Duration timeLimit;
    private final NumericalCheck numerics;
    private final StepwiseProof stepwise;

    /** By function. One that has defeated the direct proof stays empty, so that no more time goes there. */
    private final Map<Scalar, Optional<DirectProof>> direct = new HashMap<>();

    Examiner(Model model, Calculus calculus, Duration timeLimit) {
        this.timeLimit = timeLimit;
        numerics = new NumericalCheck(model, calculus);
        stepwise = new StepwiseProof(calculus);
    }

    Finding derivatives(Claim.Group group) {
        Budget budget = new Budget(timeLimit);
        Budget firstHalf = new Budget(timeLimit.dividedBy(2));
        List<Claim> open = new ArrayList<>();
        group.claims().stream()
                .collect(Collectors.groupingBy(Claim::function, LinkedHashMap::new, Collectors.toList()))
                .forEach((function, claims) ->
                        open.addAll(provesDirectly(function, claims, firstHalf) ? List.of() : claims));
        try {
            open.forEach(claim -> stepwise.prove(claim, budget));
            String how = open.isEmpty() ? "" : ", operation by operation";
            return new Finding(Subject.DERIVATIVES, group.title(), Verdict.PROVED, entries(group) + how);
        } catch (NoProof e) {
            return unproved(Subject.DERIVATIVES, group, numerics.examine(open), e);
        }
    }

    /** A check is tested numerically first: a counter-example costs far less than a proof that fails. */
    Finding identity(Claim.Group group) {
        NumericalCheck.Outcome outcome = numerics.examine(group.claims());
        try {
            if (outcome.counterExample().isPresent() || outcome.points() == 0) {
                throw new NoProof("it is not proved");
            }
            Budget budget = new Budget(timeLimit);
            group.claims().forEach(claim -> Equality.prove(claim.value(), claim.function(), budget));
            return new Finding(Subject.CHECK, group.title(), Verdict.PROVED, entries(group));
        } catch (NoProof e) {
            return unproved(Subject.CHECK, group, outcome, e);
        }
    }

    private boolean provesDirectly(Scalar function, List<Claim> claims, Budget budget) {
        try {
            Optional<DirectProof> proof = direct.computeIfAbsent(function, f -> Optional.of(new DirectProof(f)));
            if (proof.isPresent()) {
                proof.get().prove(claims, budget);
                claims.forEach(stepwise::accept);
            }
            return proof.isPresent();
        } catch (NoProof e) {
            direct.put(function, Optional.empty());
            return false;
        }
    }

    private static Finding unproved(Subject subject, Claim.Group group, NumericalCheck.Outcome outcome, NoProof why) {
        if (outcome.counterExample().isPresent() || outcome.points() == 0) {
            String detail = outcome.counterExample().orElse("no admissible state was found in which it is defined");
            return new Finding(subject, group.title(), Verdict.FAILED, detail);
        }
        return new Finding(
                subject,
                group.title(),
                Verdict.CHECKED,
                entries(group) + ", to " + NumericalCheck.DIGITS + " digits at " + outcome.points() + " random points; "
                        + why.getMessage());
    }

    private static String entries(Claim.Group group) {
        return group.claims().size() + (group.claims().size() == 1 ? " entry" : " entries");
    }
}
