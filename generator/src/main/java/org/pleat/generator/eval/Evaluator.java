package org.pleat.generator.eval;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pleat.runtime.kernel.Roots;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/** Computes fixed outputs many times. What depends on the parameters alone is done once. It belongs to one thread. */
public final class Evaluator {
    private final Scalar[] nodes;
    private final int[][] operands;
    private final int uniformCount;
    private final int[] outputs;
    private final double[] values;

    public Evaluator(List<Scalar> outputs) {
        List<Scalar> order = new ArrayList<>(Traversal.operandsFirst(outputs));
        order.sort(Comparator.comparing(node -> !node.isUniform()));
        Map<Scalar, Integer> places = new HashMap<>();
        order.forEach(node -> places.put(node, places.size()));
        Function<List<Scalar>, int[]> locate = list ->
                list.stream().mapToInt(node -> requireNonNull(places.get(node))).toArray();
        nodes = order.toArray(Scalar[]::new);
        operands = order.stream().map(node -> locate.apply(node.operands())).toArray(int[][]::new);
        uniformCount = (int) order.stream().filter(Scalar::isUniform).count();
        this.outputs = locate.apply(outputs);
        values = new double[nodes.length];
    }

    /** Evaluates once. Conditions come out as 1 or 0. */
    public static double[] evaluate(List<Scalar> outputs, ToDoubleFunction<Variable> variables) {
        return new Evaluator(outputs).withParameters(variables).at(variables);
    }

    /** Takes new values of the parameters. */
    public Evaluator withParameters(ToDoubleFunction<Variable> parameters) {
        run(0, uniformCount, parameters);
        return this;
    }

    /** The outputs, given all variables but the parameters. */
    public double[] at(ToDoubleFunction<Variable> variables) {
        run(uniformCount, nodes.length, variables);
        double[] results = new double[outputs.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = values[outputs[i]];
        }
        return results;
    }

    private void run(int from, int to, ToDoubleFunction<Variable> variables) {
        for (int i = from; i < to; i++) {
            values[i] = nodes[i].op() == Op.VARIABLE
                    ? variables.applyAsDouble(nodes[i].variable())
                    : compute(nodes[i], operands[i]);
        }
    }

    private double compute(Scalar node, int[] at) {
        double a = at.length > 0 ? values[at[0]] : 0;
        double b = at.length > 1 ? values[at[1]] : 0;
        return switch (node.op()) {
            case CONSTANT -> node.constant().doubleValue();
            case PI -> Math.PI;
            case VARIABLE -> throw new IllegalArgumentException("a variable is given, not computed");
            case ADD -> a + b;
            case MULTIPLY, AND -> a * b;
            case NEGATE -> -a;
            case RECIPROCAL -> 1 / a;
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case OR -> Math.max(a, b);
            case NOT -> 1 - a;
            case TRUE -> 1;
            case FALSE -> 0;
            case SELECT -> a != 0 ? b : values[at[2]];
            case ROOT -> solve(node.equation(), at);
            default -> function(node.op(), a, b);
        };
    }

    /** A power or an elementary function. Those of one argument ignore {@code b}. */
    public static double function(Op function, double a, double b) {
        return switch (function) {
            case POW -> Math.pow(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ATAN2 -> Math.atan2(a, b);
            default -> throw new IllegalArgumentException(function + " is no function");
        };
    }

    private double solve(Equation equation, int[] at) {
        Map<Variable, Double> formals = new HashMap<>();
        for (int i = 0; i < equation.arguments().size(); i++) {
            formals.put(equation.arguments().get(i).variable(), values[at[Op.ROOT.arity() + i]]);
        }
        ToDoubleFunction<Variable> lookUp = variable -> requireNonNull(formals.get(variable));
        Evaluator residual = new Evaluator(List.of(equation.residual())).withParameters(lookUp);
        return Roots.find(
                unknown -> {
                    formals.put(equation.unknown().variable(), unknown);
                    return residual.at(lookUp)[0];
                },
                values[at[0]],
                values[at[1]]);
    }
}
