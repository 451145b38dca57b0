package org.pleat.generator.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.pleat.spec.graph.Op;

/**
 * What Symja's own tensor algebra makes of an operation, on operands whose entries are symbols.
 *
 * @param entries formulas in the entries of all operands in turn, each by rows
 */
public record TensorFormula(List<Integer> shape, List<DerivativeRule> entries) {
    /** Beyond this size, Symja's Det and Inverse take minutes to simplify a general matrix. */
    private static final int LARGEST_DIRECT = 3;

    /**
     * Asks Symja.
     *
     * @param operation an operator or a function of the language, or one of {@code negate}, {@code stack}, {@code index} and {@code matrix power}
     * @param numbers whole numbers that it takes: an exponent, a size, or indices with 0 for a whole axis
     */
    public static TensorFormula of(String operation, List<List<Integer>> shapes, List<Integer> numbers) {
        Symja.start();
        List<IExpr> symbols = new ArrayList<>();
        List<IExpr> operands = new ArrayList<>();
        shapes.forEach(shape -> operands.add(generic(shape, symbols)));
        IExpr result = EvalEngine.get().evaluate(apply(operation, operands, shapes, numbers));
        List<Integer> shape = new ArrayList<>();
        for (IExpr part = result; part.isList(); part = part.first()) {
            shape.add(part.argSize());
        }
        IExpr flat = EvalEngine.get().evaluate(flat(result));
        Map<IExpr, DerivativeRule> known = new HashMap<>();
        return new TensorFormula(
                shape,
                IntStream.rangeClosed(1, flat.argSize())
                        .mapToObj(i -> Symja.toFormula(flat.getAt(i), symbols, known))
                        .toList());
    }

    private static IExpr apply(
            String operation, List<IExpr> operands, List<List<Integer>> shapes, List<Integer> numbers) {
        if (operation.equals("identity")) {
            return F.unaryAST1(S.IdentityMatrix, F.ZZ(numbers.get(0)));
        }
        IExpr a = operands.get(0);
        IExpr b = operands.get(operands.size() - 1);
        boolean scaled = shapes.stream().anyMatch(List::isEmpty);
        return switch (operation) {
            case "+" -> F.Plus(a, b);
            case "-" -> F.Subtract(a, b);
            case "negate" -> F.Negate(a);
            case "*", "dot" -> scaled ? F.Times(a, b) : F.Dot(a, b);
            case "/" -> F.Times(a, F.Power(b, F.CN1));
            case "^" -> F.Power(a, b);
            case "matrix power" -> F.binaryAST2(S.MatrixPower, a, F.ZZ(numbers.get(0)));
            case "inner" -> F.Dot(flat(a), flat(b));
            case "outer" -> scaled ? F.Times(a, b) : F.ternaryAST3(S.Outer, S.Times, a, b);
            case "cross" -> shapes.get(0).get(0) == 3 ? F.binaryAST2(S.Cross, a, b) : F.Det(F.List(a, b));
            case "transpose" -> F.Transpose(a);
            case "trace" ->
                F.ternaryAST3(S.Map, S.Tr, a, F.List(F.ZZ(shapes.get(0).size() - 2)));
            case "det" -> shapes.get(0).get(0) <= LARGEST_DIRECT ? F.Det(a) : leibniz(a);
            case "inv" -> shapes.get(0).get(0) <= LARGEST_DIRECT ? F.unaryAST1(S.Inverse, a) : jacobi(a);
            case "norm" -> F.Sqrt(F.Dot(flat(a), flat(a)));
            case "average" -> F.Times(F.C1D2, F.Plus(a, b));
            case "stack" -> F.List(operands.toArray(IExpr[]::new));
            case "index" ->
                F.function(
                        S.Part,
                        Stream.concat(
                                        Stream.of(a),
                                        numbers.stream().<IExpr>map(index -> index == 0 ? S.All : F.ZZ(index)))
                                .toArray(IExpr[]::new));
            default -> Symja.apply(Op.valueOf(operation.toUpperCase(Locale.ROOT)), operands);
        };
    }

    /** Leibniz's formula: the sum over all permutations, with their signs. */
    private static IExpr leibniz(IExpr matrix) {
        IAST permutations =
                (IAST) EvalEngine.get().evaluate(F.unaryAST1(S.Permutations, F.Range(F.ZZ(matrix.argSize()))));
        return permutations
                .map(order -> F.Times(
                        F.unaryAST1(S.Signature, order),
                        F.mapRange(
                                        1,
                                        order.argSize() + 1,
                                        row -> matrix.getAt(row)
                                                .getAt(order.getAt(row).toIntDefault()))
                                .apply(S.Times)))
                .apply(S.Plus);
    }

    /** Jacobi's formula: the inverse's transpose is the determinant's derivative, over the determinant. */
    private static IExpr jacobi(IExpr matrix) {
        IExpr determinant = EvalEngine.get().evaluate(leibniz(matrix));
        return F.Transpose(((IAST) matrix)
                .map(row -> ((IAST) row).map(entry -> F.Times(F.D(determinant, entry), F.Power(determinant, F.CN1)))));
    }

    private static IExpr flat(IExpr tensor) {
        return F.Flatten(F.List(tensor));
    }

    private static IExpr generic(List<Integer> shape, List<IExpr> symbols) {
        if (shape.isEmpty()) {
            symbols.add(Symja.symbol("s" + symbols.size()));
            return symbols.get(symbols.size() - 1);
        }
        IExpr[] parts = new IExpr[shape.get(0)];
        Arrays.setAll(parts, i -> generic(shape.subList(1, shape.size()), symbols));
        return F.List(parts);
    }
}
