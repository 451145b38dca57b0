package org.pleat.study.internal.cases;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/**
 * Finds the loads at which a part of a case's expressions has an extreme, or a condition in them changes. Only parts that are the same all over
 * the mesh are looked at, which costs no assembly. A pulse in time has such a part, however narrow it is.
 */
final class Breakpoints {
    private static final int SAMPLES = 2048;
    private static final int BISECTIONS = 50;

    private final CaseParameters parameters;
    private final Variable load;
    private final List<Scalar> parts;
    private final Evaluator evaluator;

    Breakpoints(List<Scalar> expressions, CaseParameters parameters, Variable load) {
        this.parameters = parameters;
        this.load = load;
        parts =
                Traversal.operandsFirst(Stream.concat(expressions.stream(), parameters.formulas().stream())
                                .toList())
                        .stream()
                        .filter(node -> !node.operands().isEmpty()
                                && node.isUniform()
                                && !node.uses(Variable.Tag.PREVIOUS)
                                && parameters.follows(List.of(node), load))
                        .toList();
        evaluator = new Evaluator(parts);
    }

    double[] along(LoadPath path) {
        DoubleSummaryStatistics range = DoubleStream.concat(
                        DoubleStream.of(path.start()), path.values().stream().mapToDouble(value -> value))
                .summaryStatistics();
        double step = (range.getMax() - range.getMin()) / SAMPLES;
        DoubleStream.Builder found = DoubleStream.builder();
        double[] before = at(range.getMin());
        double[] here = before;
        for (int k = 1; k <= SAMPLES && !parts.isEmpty(); k++) {
            double end = range.getMin() + k * step;
            double[] next = at(end);
            for (int part = 0; part < next.length; part++) {
                double rise = here[part] - before[part];
                double fall = here[part] - next[part];
                if (parts.get(part).op().isCondition()) {
                    if (fall != 0) {
                        change(part, end - step, end).forEach(found);
                    }
                } else if (rise * fall >= 0
                        && rise != 0
                        && fall != 0
                        && Math.abs(rise + fall) > 1e-12 * Math.abs(here[part])) {
                    found.add(extreme(part, Math.signum(rise), end - 2 * step, end));
                }
            }
            before = here;
            here = next;
        }
        return found.build().distinct().toArray();
    }

    /** The two sides of a condition's change, by bisection. */
    private DoubleStream change(int part, double from, double to) {
        double[] ends = {from, to};
        double first = at(from)[part];
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (ends[0] + ends[1]) / 2;
            ends[at(middle)[part] == first ? 0 : 1] = middle;
        }
        return Arrays.stream(ends);
    }

    /** By ternary search. */
    private double extreme(int part, double sign, double from, double to) {
        double[] ends = {from, to};
        for (int k = 0; k < BISECTIONS; k++) {
            double low = (2 * ends[0] + ends[1]) / 3;
            double high = (ends[0] + 2 * ends[1]) / 3;
            if (sign * at(low)[part] < sign * at(high)[part]) {
                ends[0] = low;
            } else {
                ends[1] = high;
            }
        }
        return (ends[0] + ends[1]) / 2;
    }

    private double[] at(double value) {
        ToDoubleFunction<Variable> values = parameters.valuesWith(Map.of(load, value));
        return evaluator.withParameters(values).at(values);
    }
}
