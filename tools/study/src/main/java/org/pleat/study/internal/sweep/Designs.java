package org.pleat.study.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;
import org.pleat.study.internal.cases.Ranges;
import org.pleat.study.plan.Sweep;

/**
 * The points of a sweep.
 *
 * @param options the names and the values of the arguments that gave them
 */
record Designs(List<String> names, List<DesignPoint> all, boolean sampled, List<String> options) {
    private static final int MOST = 1_000_000;

    /** A grid, or a sample of the given size. The model works out expressions such as {@code pi/4}. */
    static Designs of(Sweep plan, Model model) {
        Integer sample = plan.sample().isPresent() ? plan.sample().getAsInt() : null;
        long seed = plan.seed();
        if (sample != null && (sample < 1 || sample > MOST)) {
            throw new InputException("`sample` must be from 1 to " + MOST + ", not " + sample);
        }
        List<String> names = new ArrayList<>();
        List<List<Double>> values = new ArrayList<>();
        List<String> options = new ArrayList<>(
                sample == null ? List.of() : List.of("sample", sample.toString(), "seed", Long.toString(seed)));
        for (String axis : plan.axes()) {
            String[] sides = axis.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank()) {
                throw misused(axis, sample != null);
            }
            // The key of the parameter in the case names it too.
            names.add(sides[0].strip().replaceFirst("^parameters\\.", ""));
            values.add(values(axis, sides[1], sample != null, model));
            options.addAll(List.of("vary", axis));
        }
        List<List<Double>> points = sample == null ? grid(values) : sample(values, sample, seed);
        List<DesignPoint> all = IntStream.range(0, points.size())
                .mapToObj(i -> new DesignPoint(i, points.get(i)))
                .toList();
        return new Designs(List.copyOf(names), all, sample != null, List.copyOf(options));
    }

    /** Such as {@code psi = 0.1, d3 = 2}. */
    String describe(int design) {
        return describe(design, axis -> true);
    }

    String describe(int design, IntPredicate axes) {
        return IntStream.range(0, names.size())
                .filter(axes)
                .mapToObj(axis -> names.get(axis) + " = "
                        + Numbers.withDigits(all.get(design).values().get(axis), 4))
                .collect(Collectors.joining(", "));
    }

    /** The values of a grid's axis, or the two ends of a sample's. */
    private static List<Double> values(String axis, String text, boolean sampled, Model model) {
        boolean range = text.contains(":");
        String[] words = text.split(range ? ":" : ",", -1);
        if ((range && text.contains(",")) || (sampled ? !range || words.length != 2 : range && words.length != 3)) {
            throw misused(axis, sampled);
        }
        List<Double> numbers =
                Arrays.stream(words).map(word -> number(word, model)).toList();
        if (sampled || !range) {
            return numbers;
        }
        double count = numbers.get(2);
        if (count != (int) count || count < 2 || count > MOST) {
            throw new InputException("the count in `vary` " + axis + " must be a whole number from 2 to " + MOST);
        }
        return Ranges.evenlySpaced(numbers.get(0), numbers.get(1), (int) count);
    }

    private static double number(String word, Model model) {
        Span place = new Source("`vary`", word).all();
        Tensor value = model.evaluate(Expr.parse(place), Vocabulary.NONE);
        boolean constant = value.rank() == 0
                && !value.isCondition()
                && Traversal.variables(value.entries()).isEmpty();
        double number = constant ? Evaluator.evaluate(value.entries(), variable -> Double.NaN)[0] : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new InputException(place, "expected a finite number that depends on no parameter");
        }
        return number;
    }

    /** The last axis runs fastest. */
    private static List<List<Double>> grid(List<List<Double>> axes) {
        if (axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST) {
            throw new InputException("this grid has more than the limit of " + MOST + " designs")
                    .help("`sample` fills the same space with fewer");
        }
        List<List<Double>> points = List.of(List.of());
        for (List<Double> axis : axes) {
            points = points.stream()
                    .flatMap(point -> axis.stream()
                            .map(value -> Stream.concat(point.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return points;
    }

    /** Sobol's sequence, shifted round the unit cube by the seed. */
    private static List<List<Double>> sample(List<List<Double>> ranges, int count, long seed) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(ranges.size());
        SplittableRandom random = new SplittableRandom(seed);
        double[] shift =
                DoubleStream.generate(random::nextDouble).limit(ranges.size()).toArray();
        return Stream.generate(sequence::nextVector)
                .limit(count)
                .map(unit -> IntStream.range(0, unit.length)
                        .mapToObj(i -> ranges.get(i).get(0)
                                + (unit[i] + shift[i])
                                        % 1
                                        * (ranges.get(i).get(1) - ranges.get(i).get(0)))
                        .toList())
                .toList();
    }

    private static InputException misused(String axis, boolean sampled) {
        return new InputException("`vary` takes "
                + (sampled ? "name=from:to in a sample" : "name=from:to:count or name=a,b,c") + ", not '" + axis + "'");
    }
}
