package org.pleat.generator.calculus;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.pleat.generator.cache.Cache;
import org.pleat.spec.graph.Op;

/**
 * Symja's derivative of each operation by each of its operands. The answers are kept in the cache, so that a later run
 * can differentiate, in a model or in a case file, without starting Symja. Safe to share between threads.
 */
public final class DerivativeRules {
    private final Cache cache;
    private final Map<Op, List<DerivativeRule>> rules = new EnumMap<>(Op.class);

    public DerivativeRules(Cache cache) {
        this.cache = cache;
    }

    /** Whether an operation has derivatives of its own, as opposed to being a leaf, a condition, a choice or a root. */
    public static boolean isSmooth(Op op) {
        return op.arity() > 0 && !op.isCondition() && op != Op.SELECT && op != Op.ROOT;
    }

    synchronized DerivativeRule partial(Op op, int operand) {
        load();
        return requireNonNull(rules.get(op)).get(operand);
    }

    /** Takes the rules from the cache or from Symja, unless that has been done. */
    public synchronized void load() {
        if (rules.isEmpty()) {
            byte[] text = cache.computeIfAbsent("rules", List.of(), DerivativeRules::askSymja);
            new String(text, StandardCharsets.UTF_8).lines().forEach(line -> {
                Iterator<String> words = List.of(line.split(" ", -1)).iterator();
                rules.computeIfAbsent(Op.valueOf(words.next()), unused -> new ArrayList<>())
                        .add(DerivativeRule.parse(words));
            });
        }
    }

    private static byte[] askSymja() {
        StringBuilder text = new StringBuilder();
        for (Op op : Op.values()) {
            for (int operand = 0; isSmooth(op) && operand < op.arity(); operand++) {
                text.append(op + " " + Symja.derivativeOf(op, operand) + "\n");
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
