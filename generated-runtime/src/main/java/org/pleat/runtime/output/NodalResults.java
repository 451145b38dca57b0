package org.pleat.runtime.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.solve.NaturalMode;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;

/**
 * A solution at the points of a {@link QuadraticGrid}: its displacement, its fields, its energy densities and its
 * generalized stresses. What jumps between cells is averaged.
 */
public record NodalResults(QuadraticGrid grid, List<Quantity> quantities) {
    /** What a quantity is. */
    public enum Kind {
        DISPLACEMENT,
        FIELD,
        DENSITY,
        STRESS,
        MODE,
        DATA,
        /** −1 where a field is at its min, 1 where it is at its max, and otherwise 0. */
        ACTIVE_BOUNDS,
        VIBRATION,
        /** From the flat domain to the shape at rest. */
        REST_SHAPE
    }

    /**
     * A named tensor at each point.
     *
     * @param shape its dimensions, none for a scalar
     * @param values indexed by component, the last index running fastest, and then by point
     */
    public record Quantity(String name, Kind kind, List<Integer> shape, double[][] values) {}

    private record Wanted(String name, Kind kind, List<Integer> shape, List<ToDoubleFunction<Sample>> components) {}

    private static final Set<Kind> CONTINUOUS = Set.of(Kind.DISPLACEMENT, Kind.FIELD, Kind.MODE, Kind.VIBRATION);

    private static final List<List<Derivative>> DERIVATIVES_BY_ORDER = List.of(
            List.of(Derivative.VALUE),
            List.of(Derivative.X, Derivative.Y),
            List.of(Derivative.XX, Derivative.XY, Derivative.XY, Derivative.YY));

    public static NodalResults of(Solution solution, QuadraticGrid grid) {
        NodalResults plain = new NodalResults(grid, average(wanted(solution), solution, grid));
        List<Wanted> active = solution.signature().fields().stream()
                .filter(solution::hasBounds)
                .map(field -> new Wanted(
                        "active_" + field.name(),
                        Kind.ACTIVE_BOUNDS,
                        shape(field, List.of()),
                        list(field.size(), i -> at -> {
                            // Between nodes, a bound counts as active only if it is at both.
                            double value = at.value(field.component(i));
                            return Math.abs(value) > 0.75 ? Math.signum(value) : 0;
                        })))
                .toList();
        return active.isEmpty() ? plain : plain.with(active, solution.activeSet());
    }

    private static List<Quantity> average(List<Wanted> wanted, Solution solution, QuadraticGrid grid) {
        double[][] means = grid.average(
                solution,
                wanted.stream().flatMap(one -> one.components().stream()).toList(),
                wanted.stream()
                        .takeWhile(one -> CONTINUOUS.contains(one.kind()))
                        .mapToInt(one -> one.components().size())
                        .sum());
        List<Quantity> quantities = new ArrayList<>();
        int first = 0;
        for (Wanted one : wanted) {
            int end = first + one.components().size();
            quantities.add(new Quantity(one.name(), one.kind(), one.shape(), Arrays.copyOfRange(means, first, end)));
            first = end;
        }
        return List.copyOf(quantities);
    }

    /** These results with the fields of a mode, each named {@code mode_} and the field's name. */
    public NodalResults withMode(Solution mode) {
        List<Wanted> fields = mode.signature().fields().stream()
                .map(field -> valueOf(field, "mode_" + field.name(), Kind.MODE))
                .toList();
        return with(fields, mode);
    }

    /** These results with a mode of vibration: its displacement as {@code vibration1}, and its fields as {@code vibration1_w}. */
    public NodalResults withVibration(int number, NaturalMode mode, Deformation deformation) {
        String name = "vibration" + number;
        List<Wanted> wanted = new ArrayList<>(List.of(new Wanted(
                name, Kind.VIBRATION, List.of(3), list(3, axis -> at -> deformation.change(at, axis)))));
        mode.shape()
                .signature()
                .fields()
                .forEach(field -> wanted.add(valueOf(field, name + "_" + field.name(), Kind.MODE)));
        return with(wanted, mode.shape());
    }

    /** These results with {@code rest_shape}, given the three coordinates of a shell's middle surface at rest. */
    public NodalResults withChart(Solution solution, List<ToDoubleFunction<Sample>> chart) {
        return with(
                List.of(new Wanted(
                        "rest_shape",
                        Kind.REST_SHAPE,
                        List.of(3),
                        list(
                                3,
                                axis -> at -> chart.get(axis).applyAsDouble(at)
                                        - (axis == 0 ? at.x() : axis == 1 ? at.y() : 0)))),
                solution);
    }

    private NodalResults with(List<Wanted> more, Solution source) {
        return new NodalResults(
                grid,
                Stream.concat(quantities.stream(), average(more, source, grid).stream())
                        .toList());
    }

    private static Wanted valueOf(Field field, String name, Kind kind) {
        return new Wanted(name, kind, shape(field, List.of()), list(field.size(), i -> {
            Field.Component component = field.component(i);
            return at -> at.value(component);
        }));
    }

    private static List<Wanted> wanted(Solution solution) {
        Signature signature = solution.signature();
        Deformation deformation = new Deformation(solution);
        boolean nameIsFree =
                signature.fields().stream().noneMatch(field -> field.name().equals("displacement"));
        List<Wanted> wanted = new ArrayList<>();
        wanted.add(new Wanted(
                nameIsFree ? "displacement" : "displacement_3d",
                Kind.DISPLACEMENT,
                List.of(3),
                list(3, axis -> at -> deformation.displacement(at, axis))));
        for (Field field : signature.fields()) {
            wanted.add(valueOf(field, field.name(), Kind.FIELD));
        }
        signature.data().forEach(field -> wanted.add(valueOf(field, field.name(), Kind.DATA)));
        for (Term term : signature.terms()) {
            int index = signature.terms().indexOf(term);
            if (term.entities() == Term.Entities.CELLS) {
                wanted.add(new Wanted(term.name(), Kind.DENSITY, List.of(), List.of(at -> at.densities()[index])));
            }
        }
        Layout layout = new Layout(signature);
        for (Field field : signature.fields()) {
            for (int order = 0; order <= Math.min(field.degree(), field.bends() ? 2 : 1); order++) {
                List<Derivative> derivatives =
                        order == 1 ? Derivative.ofOrder(1, signature.dimension()) : DERIVATIVES_BY_ORDER.get(order);
                String name = "stress_" + List.of("", "grad_", "hess_").get(order) + field.name();
                wanted.add(new Wanted(
                        name,
                        Kind.STRESS,
                        shape(field, Collections.nCopies(order, signature.dimension())),
                        list(field.size() * derivatives.size(), i -> {
                            int jet = layout.firstSlot(field.component(i / derivatives.size()))
                                    .jet(derivatives.get(i % derivatives.size()));
                            return at -> at.stresses()[jet];
                        })));
            }
        }
        return wanted;
    }

    /** That of a field's derivatives, given their own indices. */
    private static List<Integer> shape(Field field, List<Integer> directions) {
        List<Integer> shape = new ArrayList<>(directions);
        if (field.vector()) {
            shape.add(0, field.size());
        }
        return List.copyOf(shape);
    }

    private static List<ToDoubleFunction<Sample>> list(int count, IntFunction<ToDoubleFunction<Sample>> component) {
        return IntStream.range(0, count).mapToObj(component).toList();
    }
}
