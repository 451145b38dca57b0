package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.model.Model;

/**
 * The stages in which a model builds its terms from the fields' jets. A stage is a named quantity, or a call that no
 * prime can differentiate: one with a tensor or several arguments, or of a function that reads the fields itself.
 */
final class Stages {
    private static final int MAX_STAGES = 300;
    private static final int MAX_BODY = 5000;

    private final Reader reader;
    private final List<FieldJet> jets = new ArrayList<>();
    private final Map<Expression, Expression> bodies = new HashMap<>();

    /** The reader must have read the terms and nothing else: a name becomes a jet's symbol only if a term uses it. */
    Stages(Model model, Reader reader, Values values) {
        this.reader = reader;
        Map<Tensor, Expression> aliases = new HashMap<>();
        model.quantities().forEach((name, value) -> {
            if (reader.hasMet(name)) {
                aliases.putIfAbsent(value, reader.name(name));
            }
        });
        for (Model.FieldEntry entry : model.fields()) {
            Expression field = reader.name(entry.name());
            List<Tensor> variables = values.jets(entry.variables(), entry.degree());
            jets.add(new FieldJet(field, 0, field, entry.variables()));
            for (int order = 1; order < variables.size(); order++) {
                Expression plain = Verbatim.spatial(
                        order == 1 ? "grad" : "hess", field, model.definitions().dimension());
                jets.add(new FieldJet(
                        field, order, aliases.getOrDefault(variables.get(order), plain), variables.get(order)));
            }
        }
    }

    List<FieldJet> jets() {
        return List.copyOf(jets);
    }

    /** The jet that an expression is, under any of its spellings. */
    Optional<FieldJet> jet(Expression e) {
        if (e.is("grad") || e.is("hess")) {
            return jet(e.part(0))
                    .flatMap(inner -> jets.stream()
                            .filter(jet -> jet.field().equals(inner.field())
                                    && jet.order() == inner.order() + (e.is("grad") ? 1 : 2))
                            .findFirst());
        }
        if (e.kind() != Kind.NAME || !e.varies()) {
            return Optional.empty();
        }
        return jets.stream()
                .filter(jet -> jet.symbol().equals(e))
                .findFirst()
                .or(() -> reader.body(e).flatMap(this::jet));
    }

    /** Whether a call varies only through its one scalar argument, so that a prime is its derivative. */
    boolean takesPrime(Expression call) {
        return call.parts().size() == 1 && call.part(0).rank() == 0 && !reader.readsFields(call);
    }

    /** Whether an expression is a quantity or a call that varies, and has a definition to look into. */
    boolean isDefined(Expression e) {
        return e.varies() && (e.kind() == Kind.CALL ? !takesPrime(e) : e.kind() == Kind.NAME && jet(e).isEmpty());
    }

    /** A call is no stage if its body has a {@code diff}: that may be by an argument, which cannot be substituted. */
    boolean isStage(Expression e) {
        return isDefined(e)
                && (e.kind() == Kind.NAME
                        || (e.order() == 0 && body(e).nodes().noneMatch(node -> node.kind() == Kind.DERIVATIVE)));
    }

    Expression body(Expression defined) {
        Expression body = bodies.get(defined);
        if (body == null) {
            body = reader.body(defined).orElseThrow();
            NoClosedForm.unless(body.size() <= MAX_BODY);
            bodies.put(defined, body);
        }
        return body;
    }

    /** The defined quantities and calls that an expression depends on, in topological order: each before those it uses. */
    List<Expression> beneath(Expression e) {
        Map<Expression, Integer> levels = new LinkedHashMap<>();
        visit(e, 0, levels);
        return levels.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The quantities and jets that a stage uses directly, or through calls. */
    Set<Expression> inputs(Expression stage) {
        Set<Expression> inputs = new LinkedHashSet<>();
        collectInputs(body(stage), inputs);
        return inputs;
    }

    private void collectInputs(Expression e, Set<Expression> inputs) {
        Optional<FieldJet> jet = jet(e);
        if (jet.isPresent() || (e.kind() == Kind.NAME && e.varies())) {
            inputs.add(jet.map(FieldJet::symbol).orElse(e));
        } else if (isDefined(e)) {
            collectInputs(body(e), inputs);
        } else {
            e.parts().forEach(part -> collectInputs(part, inputs));
        }
    }

    private void visit(Expression e, int level, Map<Expression, Integer> levels) {
        if (!isDefined(e)) {
            e.parts().forEach(part -> visit(part, level, levels));
        } else if (levels.getOrDefault(e, -1) < level) {
            levels.put(e, level);
            NoClosedForm.unless(levels.size() <= MAX_STAGES);
            visit(body(e), level + 1, levels);
        }
    }
}
