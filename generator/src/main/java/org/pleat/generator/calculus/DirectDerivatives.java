package org.pleat.generator.calculus;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.interfaces.IExpr;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** Symja's derivatives of one function that is handed to it written out in full, with no part of it named. */
public final class DirectDerivatives {
    /** Symja walks an expression as a tree, and its second derivatives are some hundred times the size. */
    private static final double MAX_WRITTEN_SIZE = 2500;

    private static final long STACK_BYTES = 64 << 20;

    private final List<Scalar> operands;
    private final List<IExpr> symbols;
    private final Map<List<Scalar>, IExpr> derivatives = new HashMap<>();
    private final Map<IExpr, DerivativeRule> formulas = new HashMap<>();

    private DirectDerivatives(List<Scalar> nodes) {
        operands = nodes.stream()
                .filter(node -> isSymbol(node) && !node.isConstant())
                .toList();
        symbols = IntStream.range(0, operands.size())
                .mapToObj(i -> Symja.symbol("s" + i))
                .toList();
        Map<Scalar, IExpr> written = new HashMap<>();
        for (Scalar node : nodes) {
            if (node.isConstant()) {
                written.put(node, Symja.number(node.constant()));
            } else if (isSymbol(node)) {
                written.put(node, symbols.get(operands.indexOf(node)));
            } else {
                List<IExpr> parts = node.operands().stream()
                        .map(o -> requireNonNull(written.get(o)))
                        .toList();
                written.put(node, Symja.apply(node.op(), parts));
            }
        }
        derivatives.put(List.of(), written.get(nodes.get(nodes.size() - 1)));
    }

    /** Nothing, if the function is too large, or has a choice or a root that varies from point to point. */
    public static Optional<DirectDerivatives> of(Scalar function) {
        Map<Scalar, Double> sizes = new LinkedHashMap<>();
        for (Scalar node : Traversal.operandsFirst(List.of(function), n -> !isSymbol(n))) {
            if (!DerivativeRules.isSmooth(node.op())) {
                return Optional.empty();
            }

            double below = node.operands().stream()
                    .mapToDouble(o -> sizes.computeIfAbsent(o, leaf -> 1.0))
                    .sum();
            sizes.put(node, 1 + below);
        }
        sizes.putIfAbsent(function, 1.0);
        return sizes.getOrDefault(function, 1.0) > MAX_WRITTEN_SIZE
                ? Optional.empty()
                : Optional.of(new DirectDerivatives(List.copyOf(sizes.keySet())));
    }

    /** What the formulas' operands stand for: the variables, and the parts that depend on parameters alone. */
    public List<Scalar> operands() {
        return operands;
    }

    /** The derivative by each variable in turn; nothing if Symja takes too long, or gives what no kernel can compute. */
    public Optional<DerivativeRule> by(List<Scalar> variables, Duration timeLimit) {
        boolean hidden = operands.stream()
                .anyMatch(o ->
                        o.op() != Op.VARIABLE && !Collections.disjoint(Traversal.variables(List.of(o)), variables));
        if (hidden) {
            return Optional.empty();
        }
        EvalEngine engine = new EvalEngine();
        FutureTask<DerivativeRule> task = new FutureTask<>(() -> {
            EvalEngine.set(engine);
            return Symja.toFormula(derivative(variables), symbols, formulas);
        });
        Thread worker = new Thread(null, task, "pleat-symja", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        try {
            return Optional.of(task.get(timeLimit.toNanos(), TimeUnit.NANOSECONDS));
        } catch (ExecutionException | TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } finally {
            engine.stopRequest();
            worker.interrupt();
        }
    }

    private IExpr derivative(List<Scalar> variables) {
        IExpr known = derivatives.get(variables);
        if (known == null) {
            int last = operands.indexOf(variables.get(variables.size() - 1));
            known = Symja.derivative(
                    derivative(variables.subList(0, variables.size() - 1)),
                    last < 0 ? Symja.symbol("absent") : symbols.get(last));
            derivatives.put(variables, known);
        }
        return known;
    }

    private static boolean isSymbol(Scalar node) {
        return node.isUniform() || node.op() == Op.VARIABLE;
    }
}
