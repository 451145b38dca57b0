package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.generator.calculus.DerivativeRules;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Roots;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/** The values of graph nodes at one point, to 120 digits. What is undefined there is NaN. */
final class Precise {
    static final DfpField NUMBERS = new DfpField(120);

    private static final int SECANT_STEPS = 12;

    private final Function<Variable, Dfp> variables;
    private final @Nullable Precise neighbour;
    private final Map<Scalar, Dfp> values = new HashMap<>();
    private boolean crossed;

    Precise(Function<Variable, Dfp> variables) {
        this(variables, null);
    }

    private Precise(Function<Variable, Dfp> variables, @Nullable Precise neighbour) {
        this.variables = variables;
        this.neighbour = neighbour;
    }

    /** The point with one variable moved. It takes over the values that this does not change. */
    Precise shifted(Variable moved, Dfp step) {
        return new Precise(
                variable -> variable.equals(moved) ? variables.apply(variable).add(step) : variables.apply(variable),
                this);
    }

    /** A condition is 1 or 0. */
    Dfp of(Scalar root) {
        for (Scalar node : Traversal.operandsFirst(List.of(root), n -> !values.containsKey(n))) {
            values.put(node, node.op() == Op.VARIABLE ? variables.apply(node.variable()) : reuseOrCompute(node));
        }
        return known(root);
    }

    Dfp of(DerivativeRule formula, List<Scalar> operands) {
        if (formula instanceof DerivativeRule.Apply call) {
            return apply(
                    call.op(),
                    call.parts().stream().map(part -> of(part, operands)).toList());
        }
        return formula instanceof DerivativeRule.Operand operand
                ? of(operands.get(operand.index()))
                : number(((DerivativeRule.Constant) formula).value());
    }

    /** Whether a condition here differs from that at the point which this was shifted from. */
    boolean hasCrossedACorner() {
        return crossed;
    }

    static boolean isFinite(Dfp value) {
        return !value.isNaN() && !value.isInfinite();
    }

    private Dfp reuseOrCompute(Scalar node) {
        Precise other = neighbour;
        boolean unchanged = other != null
                && other.values.containsKey(node)
                && node.operands().stream().allMatch(operand -> known(operand).equals(other.known(operand)));
        Dfp value = other != null && unchanged ? other.known(node) : compute(node);
        crossed |= other != null
                && node.op().isCondition()
                && other.values.containsKey(node)
                && !value.equals(other.known(node));
        return value;
    }

    private Dfp compute(Scalar node) {
        List<Dfp> operands = node.operands().stream().map(this::known).toList();
        return node.isConstant()
                ? number(node.constant())
                : node.op() == Op.ROOT ? solve(node.equation(), operands) : apply(node.op(), operands);
    }

    private static Dfp apply(Op op, List<Dfp> operands) {
        Dfp a = operands.isEmpty() ? NUMBERS.getZero() : operands.get(0);
        Dfp b = operands.size() < 2 ? NUMBERS.getZero() : operands.get(1);
        if (DerivativeRules.isSmooth(op) && !(isFinite(a) && isFinite(b) && isInDomain(op, a, b))) {
            return NUMBERS.newDfp(Double.NaN);
        }
        return switch (op) {
            case PI -> NUMBERS.getPi();
            case CONSTANT, VARIABLE, ROOT -> throw new IllegalArgumentException(op + " needs more than its operands");
            case ADD -> a.add(b);
            case MULTIPLY, AND -> a.multiply(b);
            case NEGATE -> a.negate();
            case RECIPROCAL -> a.reciprocal();
            case POW -> b.rint().equals(b) && Math.abs(b.toDouble()) < 1e6 ? a.pow(b.intValue()) : a.pow(b);
            case SQRT -> a.sqrt();
            case EXP -> a.exp();
            case LOG -> a.log();
            case SIN -> a.sin();
            case COS -> a.cos();
            case TAN -> a.tan();
            case ASIN -> angle(a, otherLeg(a));
            case ACOS -> angle(otherLeg(a), a);
            case ATAN -> angle(a, NUMBERS.getOne());
            case SINH -> a.sinh();
            case COSH -> a.cosh();
            case TANH -> a.tanh();
            case ATAN2 -> angle(a, b);
            case LESS -> truth(a.lessThan(b));
            case LESS_OR_EQUAL -> truth(a.lessThan(b) || a.equals(b));
            case EQUAL -> truth(a.equals(b));
            case OR -> truth(!a.isZero() || !b.isZero());
            case NOT -> truth(a.isZero());
            case TRUE, FALSE -> truth(op == Op.TRUE);
            case SELECT -> a.isZero() ? operands.get(2) : b;
        };
    }

    /** The series behind the functions need not end outside their domains, or for huge arguments. */
    private static boolean isInDomain(Op op, Dfp a, Dfp b) {
        return switch (op) {
            case LOG -> a.strictlyPositive();
            case SQRT -> a.positiveOrNull();
            case ASIN, ACOS -> !a.abs().greaterThan(NUMBERS.getOne());
            case POW -> Double.isFinite(Math.pow(a.toDouble(), b.toDouble()));
            case EXP, SINH, COSH, TANH, SIN, COS, TAN -> Math.abs(a.toDouble()) < 1e4;
            default -> true;
        };
    }

    /** Refines the double's angle by what is left of it, which triples the digits each time. */
    private static Dfp angle(Dfp up, Dfp across) {
        Dfp angle = NUMBERS.newDfp(Math.atan2(up.toDouble(), across.toDouble()));
        for (int step = 0; step < 2; step++) {
            Dfp sin = angle.sin();
            Dfp cos = angle.cos();
            angle = angle.add(up.multiply(cos)
                    .subtract(across.multiply(sin))
                    .divide(across.multiply(cos).add(up.multiply(sin))));
        }
        return angle;
    }

    /** The kernels' own root, refined by the secant method. */
    private static Dfp solve(Equation equation, List<Dfp> operands) {
        Map<Variable, Dfp> formals = new HashMap<>();
        for (int i = 0; i < equation.arguments().size(); i++) {
            formals.put(equation.arguments().get(i).variable(), operands.get(Op.ROOT.arity() + i));
        }
        UnaryOperator<Dfp> residual =
                unknown -> new Precise(variable -> formals.getOrDefault(variable, unknown)).of(equation.residual());
        Dfp root = NUMBERS.newDfp(Roots.find(
                unknown -> Evaluator.evaluate(
                        List.of(equation.residual()),
                        variable -> formals.containsKey(variable)
                                ? formals.get(variable).toDouble()
                                : unknown)[0],
                operands.get(0).toDouble(),
                operands.get(1).toDouble()));
        Dfp earlier = root.add(NUMBERS.newDfp("1e-20"));
        for (int step = 0; step < SECANT_STEPS; step++) {
            Dfp here = residual.apply(root);
            Dfp next =
                    root.subtract(here.multiply(root.subtract(earlier)).divide(here.subtract(residual.apply(earlier))));
            if (!isFinite(next)) {
                break;
            }
            earlier = root;
            root = next;
        }
        return root;
    }

    private static Dfp otherLeg(Dfp leg) {
        return NUMBERS.getOne().subtract(leg.multiply(leg)).sqrt();
    }

    private static Dfp number(Rational value) {
        return NUMBERS.newDfp(value.numerator().toString())
                .divide(NUMBERS.newDfp(value.denominator().toString()));
    }

    private static Dfp truth(boolean holds) {
        return holds ? NUMBERS.getOne() : NUMBERS.getZero();
    }

    private Dfp known(Scalar node) {
        return requireNonNull(values.get(node));
    }
}
