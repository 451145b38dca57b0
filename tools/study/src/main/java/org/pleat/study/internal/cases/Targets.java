package org.pleat.study.internal.cases;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;

/** Finds what an objective aims at: each difference under a square or a norm, of which one side follows the state and the other does not. */
public final class Targets {
    /**
     * One component of such a difference.
     *
     * @param field whether it varies over the mesh, as opposed to being one number at each step
     */
    public record Target(String name, String targetName, Scalar quantity, Scalar target, boolean field) {}

    private static final Set<String> NORMS = Set.of("dot", "inner", "norm", "abs");

    private final Model model;
    private final Measures measures;
    private final Set<List<Object>> seen = new HashSet<>();
    private final Map<String, Target> found = new LinkedHashMap<>();

    private Targets(Model model, Measures measures) {
        this.model = model;
        this.measures = measures;
    }

    static List<Target> of(Model model, Measures measures, Entry objective) {
        Targets targets = new Targets(model, measures);
        targets.search(objective.expression(), objective, false, false);
        return List.copyOf(targets.found.values());
    }

    private void search(Expr expression, Entry entry, boolean squared, boolean inReading) {
        if (expression instanceof Expr.Name name && seen.add(List.of(name.name(), squared, inReading))) {
            measures.written(name.name()).ifPresent(measure -> search(measure.expression(), measure, squared, false));
            if (model.definitions().find(name.name()).orElse(null) instanceof Statement.Let let
                    && let.arguments().isEmpty()) {
                search(let.value(), entry, squared, inReading);
            }
        } else if (expression instanceof Expr.Chain chain) {
            Expr.Link link = chain.links().get(0);
            if (!(squared
                    && chain.links().size() == 1
                    && link.operator().equals("-")
                    && add(chain.first(), link.operand(), entry, inReading))) {
                chain.parts()
                        .forEach(part ->
                                search(part, entry, squared || link.operator().equals("^"), inReading));
            }
        } else if (expression instanceof Expr.Call call) {
            String function = call.function().name();
            boolean reads = Measures.FUNCTIONS.contains(function);
            if (!function.equals("at") && !function.equals("reaction")) {
                call.parts()
                        .forEach(part -> search(
                                part, entry, !reads && (squared || NORMS.contains(function)), inReading || reads));
            }
        } else if (!(expression instanceof Expr.Binder)) {
            expression.parts().forEach(part -> search(part, entry, squared, inReading));
        }
    }

    private boolean add(Expr left, Expr right, Entry entry, boolean inReading) {
        Tensor a = inReading ? model.evaluate(left, measures) : measures.evaluated(left, entry);
        Tensor b = inReading ? model.evaluate(right, measures) : measures.evaluated(right, entry);
        if (followsState(a) == followsState(b)
                || !a.shape().equals(b.shape())
                || (inReading
                        && !measures.behind(Stream.concat(a.entries().stream(), b.entries().stream())
                                        .toList())
                                .isEmpty())) {
            return false;
        }
        boolean turned = followsState(b);
        for (int i = 0; i < a.size(); i++) {
            String index = a.rank() == 0 ? "" : a.indicesOf(i).toString();
            String name = (turned ? right : left).span().compactText() + index;
            found.putIfAbsent(
                    name,
                    new Target(
                            name,
                            (turned ? left : right).span().compactText() + index,
                            (turned ? b : a).get(i),
                            (turned ? a : b).get(i),
                            inReading));
        }
        return true;
    }

    private boolean followsState(Tensor value) {
        return value.entries().stream().anyMatch(Scalar::dependsOnFields)
                || measures.behind(value.entries()).stream()
                        .map(measures.readings()::get)
                        .anyMatch(reading -> reading.expressions().isEmpty()
                                || reading.expressions().stream().anyMatch(Scalar::dependsOnFields));
    }
}
