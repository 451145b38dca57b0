package org.pleat.generator.element;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;

/** What the model calls the nodes of its graph, so that generated code can call them the same. */
final class Labels {
    private final Map<Scalar, String> labels = new HashMap<>();

    Labels(WeakForm form) {
        form.model().parameters().forEach(parameter -> add(parameter.name(), parameter.variables()));
        form.rates().ofParameters().forEach((parameter, rate) -> labels.put(rate, labels.get(parameter) + "_rate"));
        form.model().quantities().forEach(this::add);
        form.model().terms().forEach(term -> add(term.name(), Tensor.of(term.density())));
    }

    Optional<String> of(Scalar node) {
        return Optional.ofNullable(labels.get(node));
    }

    /** Such as {@code y3_xy}. */
    static String of(Input input) {
        if (input instanceof Jet jet) {
            return of(jet.slot())
                    + (jet.derivative().order() == 0 ? "" : "_" + suffix(jet.derivative()))
                    + (jet.side() == 0 ? "" : "_across");
        } else if (input instanceof Input.SlopeJump jump) {
            return of(jump.slot()) + "_jump";
        } else if (input instanceof Input.Magnitude magnitude) {
            return of(magnitude.operator()) + "_bound";
        } else if (input instanceof Input.Known known) {
            return of(known.slot()) + "_" + known.kind().name().toLowerCase(Locale.ROOT);
        }
        Input.Geometric value = (Input.Geometric) input;
        return switch (value.kind()) {
            case POSITION -> "x" + (value.axis() + 1);
            case POSITION_ACROSS -> "x" + (value.axis() + 1) + "_across";
            case NORMAL -> "normal" + (value.axis() + 1);
            case SIZE -> "size";
            case WEIGHT -> "weight";
        };
    }

    /** Such as {@code xy}; empty for the value. */
    static String suffix(Derivative derivative) {
        return Arrays.stream(derivative.axes())
                .mapToObj(axis -> Character.toString('x' + axis))
                .collect(joining());
    }

    private static String of(Slot slot) {
        Field field = slot.component().field();
        return field.name().replace(")", "")
                + (field.vector() ? String.valueOf(slot.component().firstComponent() + 1) : "");
    }

    private void add(String name, Tensor value) {
        for (int i = 0; i < value.size(); i++) {
            String indices = value.indicesOf(i).stream().map(String::valueOf).collect(joining());
            labels.putIfAbsent(value.get(i), name + (indices.isEmpty() ? "" : "_" + indices));
        }
    }
}
