package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.List;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.InputException;

/**
 * The {@code [design]} of a case.
 *
 * @param expressions the objective at one step, and then each constraint as what must not be positive
 * @param constraints their texts
 */
public record DesignSection(
        Entry table, List<Scalar> expressions, List<String> constraints, double tolerance, int maxIterations) {
    private static final double TOLERANCE = 1e-6;
    private static final int MAX_ITERATIONS = 500;

    static DesignSection read(Entry table, Measures measures, CaseExpressions constants) {
        for (String key : List.of("maximise", "maximize")) {
            table.find(key).ifPresent(entry -> {
                throw entry.error("a design can only minimise").help("write minimise = \"-(…)\"");
            });
        }
        Entry objective = table.only("minimise", "subject_to", "free", "tolerance", "max_iterations")
                .get("minimise");
        List<Scalar> expressions = new ArrayList<>(List.of(scalar(objective.expression(), objective, measures)));
        List<String> constraints = new ArrayList<>();
        for (Entry entry : table.find("subject_to")
                .filter(list -> !list.value().equals(List.of()))
                .map(Entry::items)
                .orElse(List.of())) {
            if (!(entry.expression() instanceof Expr.Chain chain)
                    || !chain.links().stream().allMatch(link -> link.operator().matches("[<>]=?"))) {
                throw entry.error("expected an inequality such as volume <= 1")
                        .help("for an equality, write 1 <= volume <= 1");
            }
            Expr left = chain.first();
            for (Expr.Link link : chain.links()) {
                Scalar excess = scalar(left, entry, measures).minus(scalar(link.operand(), entry, measures));
                expressions.add(link.operator().startsWith("<") ? excess : excess.negate());
                constraints.add(left.span().compactText() + " " + link.operator() + " "
                        + link.operand().span().compactText());
                left = link.operand();
            }
        }
        double tolerance = table.find("tolerance").map(constants::constant).orElse(TOLERANCE);
        if (!(tolerance > 0 && tolerance < 1)) {
            throw table.get("tolerance").error("the tolerance must lie between 0 and 1");
        }
        return new DesignSection(
                table,
                List.copyOf(expressions),
                List.copyOf(constraints),
                tolerance,
                table.find("max_iterations").map(constants::count).orElse(MAX_ITERATIONS));
    }

    private static Scalar scalar(Expr expression, Entry entry, Measures measures) {
        Tensor value = measures.evaluated(expression, entry);
        if (value.rank() != 0 || value.isCondition()) {
            throw new InputException(expression.span(), "expected one number, but this is " + value.describe());
        }
        return value.scalar();
    }
}
