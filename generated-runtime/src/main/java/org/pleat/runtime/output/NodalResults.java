package org.pleat.runtime.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Term;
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
        MODE
    }

    /**
     * A named tensor at each point.
     *
     * @param shape its dimensions, none for a scalar
     * @param values indexed by component, the last index running fastest, and then by point
     */
    public record Quantity(String name, Kind kind, List<Integer> shape, double[][] values) {}

    private record Wanted(String name, Kind kind, List<Integer> shape, List<ToDoubleFunction<Sample>> components) {}

    private static final List<List<Derivative>> DERIVATIVES_BY_ORDER = List.of(
            List.of(Derivative.VALUE),
            List.of(Derivative.X, Derivative.Y),
            List.of(Derivative.XX, Derivative.XY, Derivative.XY, Derivative.YY));

    public static NodalResults of(Solution solution, QuadraticGrid grid) {
        return new NodalResults(grid, average(wanted(solution), solution, grid));
    }

    private static List<Quantity> average(List<Wanted> wanted, Solution solution, QuadraticGrid grid) {
        double[][] means = grid.average(
                solution,
                wanted.stream().flatMap(one -> one.components().stream()).toList());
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
        return new NodalResults(
                grid,
                Stream.concat(quantities.stream(), average(fields, mode, grid).stream())
                        .toList());
    }

    private static Wanted valueOf(Field field, String name, Kind kind) {
        return new Wanted(name, kind, shape(field, 0), list(field.size(), i -> {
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
        for (Term term : signature.terms()) {
            wanted.add(new Wanted(term.name(), Kind.DENSITY, List.of(), List.of(at -> at.density(term))));
        }
        for (Field field : signature.fields()) {
            for (int order = 0; order <= (field.bends() ? 2 : 1); order++) {
                List<Derivative> derivatives = DERIVATIVES_BY_ORDER.get(order);
                String name = "stress_" + List.of("", "grad_", "hess_").get(order) + field.name();
                wanted.add(new Wanted(
                        name, Kind.STRESS, shape(field, order), list(field.size() * derivatives.size(), i -> {
                            Field.Component component = field.component(i / derivatives.size());
                            Derivative derivative = derivatives.get(i % derivatives.size());
                            return at -> at.stress(component, derivative);
                        })));
            }
        }
        return wanted;
    }

    /** That of a field's derivatives of some order. */
    private static List<Integer> shape(Field field, int order) {
        List<Integer> shape = new ArrayList<>(Collections.nCopies(order, 2));
        if (field.vector()) {
            shape.add(0, field.size());
        }
        return List.copyOf(shape);
    }

    private static List<ToDoubleFunction<Sample>> list(int count, IntFunction<ToDoubleFunction<Sample>> component) {
        return IntStream.range(0, count).mapToObj(component).toList();
    }
}
