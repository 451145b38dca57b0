package org.pleat.generator.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/**
 * A model and its derivatives as formulas for a reader:
 *
 * <pre>{@code
 * Explanation explanation = Explanation.of(generator.model(definitions).validate());
 * }</pre>
 *
 * @param statements those of the model's statements that its terms, requirements and checks need, as they were written
 * @param jets the value, gradient and Hessian of each field, as far as its degree has them
 * @param stresses the derivatives of each term on cells
 * @param onRegions those of each term on facets or points, by its name
 * @param primes the derivatives of the scalar functions that appear with primes in the stresses
 * @param stiffnesses the matrices of the terms that are quadratic forms
 */
public record Explanation(
        List<Written> statements,
        List<FieldJet> jets,
        List<Stresses> stresses,
        Map<String, Stresses> onRegions,
        List<Formula> primes,
        List<Stiffness> stiffnesses) {

    /**
     * A statement as it was written.
     *
     * @param head the name or the call that it defines; requirements and checks have none
     * @param onlyForChecks whether it is a check, or nothing but checks needs it
     */
    public record Written(
            Statement.Definition source, Optional<Expression> head, Expression value, boolean onlyForChecks) {}

    /** Explains a model that has been validated. */
    public static Explanation of(Model model) {
        Values values = new Values(model);
        Reader reader = new Reader(model, values);
        List<Expression> terms =
                model.terms().stream().map(term -> reader.name(term.name())).toList();
        Stages stages = new Stages(model, reader, values);
        List<Written> statements = statements(model, reader);
        States states = new States(model);
        StressFinder finder = new StressFinder(stages, values, states);
        List<Stresses> all = terms.stream().map(finder::of).toList();
        List<Stresses> stresses = new ArrayList<>();
        Map<String, Stresses> onRegions = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            if (model.terms().get(i).support().entities() == Statement.Entities.CELLS) {
                stresses.add(all.get(i));
            } else {
                onRegions.put(model.terms().get(i).name(), all.get(i));
            }
        }
        StiffnessFinder forms = new StiffnessFinder(model, reader, stages, values, states);
        return new Explanation(
                statements,
                stages.jets(),
                stresses,
                onRegions,
                primes(all, reader, finder),
                stresses.stream()
                        .map(Stresses::term)
                        .map(forms::of)
                        .flatMap(Optional::stream)
                        .toList());
    }

    private static List<Written> statements(Model model, Reader reader) {
        List<Statement.Definition> all = model.definitions().all(Statement.Definition.class);
        Map<Span, Written> written = new HashMap<>();
        for (boolean checks : List.of(false, true)) {
            for (Statement.Definition statement : all) {
                boolean check = statement instanceof Statement.Check;
                if (check == checks
                        && !(statement instanceof Statement.Let)
                        && (!check || model.retiredBy(statement).isEmpty())) {
                    Optional<Expression> head = check || statement instanceof Statement.Require
                            ? Optional.empty()
                            : Optional.of(reader.name(statement.name().name()));
                    written.put(statement.span(), new Written(statement, head, reader.read(statement.value()), checks));
                }
            }
            for (Statement.Let let : model.definitions().all(Statement.Let.class)) {
                if (reader.hasMet(let.name().name()) && !written.containsKey(let.span())) {
                    Expression head = reader.head(let.name().name());
                    written.put(
                            let.span(),
                            new Written(
                                    let, Optional.of(head), reader.body(head).orElseThrow(), checks));
                }
            }
        }
        List<Source> files = model.definitions().sources();
        return written.values().stream()
                .sorted(Comparator.comparingInt((Written entry) ->
                                files.indexOf(entry.source().span().source()))
                        .thenComparingInt(entry -> entry.source().span().start()))
                .toList();
    }

    private static List<Formula> primes(List<Stresses> stresses, Reader reader, StressFinder finder) {
        Deque<Formula> pending = new ArrayDeque<>();
        stresses.forEach(term -> Stream.of(term.steps(), term.stresses()).forEach(pending::addAll));
        Set<String> seen = new HashSet<>();
        List<Formula> primes = new ArrayList<>();
        while (!pending.isEmpty()) {
            for (Expression call : pending.pop().right().nodes().toList()) {
                if (call.kind() == Kind.CALL
                        && call.order() > 0
                        && call.rank() == 0
                        && !reader.readsFields(call)
                        && seen.add(call.text() + "'".repeat(call.order()))) {
                    finder.ofFunction(reader.head(call.text()), call.order()).ifPresent(formula -> {
                        primes.add(formula);
                        pending.add(formula);
                    });
                }
            }
        }
        return List.copyOf(primes);
    }
}
