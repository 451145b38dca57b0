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
        numerics = new NumericalCheck(model);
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
            NumericalCheck.Outcome outcome = numerics.crossCheck(group.claims());
            return outcome.counterExample()
                    .map(example -> new Finding(
                            Subject.DERIVATIVES, group.title(), Verdict.FAILED, "against its proof, " + example))
                    .orElseGet(() -> new Finding(
                            Subject.DERIVATIVES,
                            group.title(),
                            Verdict.PROVED,
                            entries(group)
                                    + how
                                    + (outcome.points() == 0 ? "; no point was found for a numerical check" : "")));
        } catch (NoProof e) {
            return unproved(Subject.DERIVATIVES, group, numerics.examine(open), e);
        }
    }

    /** Each operation is checked numerically too, and at more points if there is no proof. */
    Finding lowering(String title, List<Operation> operations) {
        Budget budget = new Budget(timeLimit);
        List<String> obstacles = new ArrayList<>();
        for (Operation operation : operations) {
            boolean proved = true;
            NumericalCheck.Outcome outcome = numerics.examine(operation, true);
            try {
                if (outcome.counterExample().isEmpty()) {
                    operation.prove(budget);
                }
            } catch (NoProof e) {
                proved = false;
                obstacles.add("at " + operation.place().fileAndLine() + ", " + e.getMessage());
                outcome = numerics.examine(operation, false);
            }
            if (outcome.counterExample().isPresent() || (!proved && outcome.points() == 0)) {
                return new Finding(
                        Subject.DERIVATIVES,
                        title,
                        Verdict.FAILED,
                        outcome.counterExample()
                                .orElse("no state was found in which '"
                                        + operation.place().compactText() + "' ("
                                        + operation.place().fileAndLine() + ") is defined"));
            }
        }
        return obstacles.isEmpty()
                ? new Finding(Subject.DERIVATIVES, title, Verdict.PROVED, operations.size() + " entries")
                : new Finding(
                        Subject.DERIVATIVES,
                        title,
                        Verdict.CHECKED,
                        obstacles.size() + " of " + operations.size() + " entries, to " + NumericalCheck.DIGITS
                                + " digits, and the others proved; " + obstacles.get(0));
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
