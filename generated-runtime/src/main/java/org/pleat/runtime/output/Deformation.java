package org.pleat.runtime.output;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;

/**
 * Reads the shape of the sheet from any model's fields.
 *
 * <p>The first field with two or three components moves the sheet: it is the new position if it has a rest value, and a
 * displacement if it rests at zero. Unless that field has three, a scalar field is the height: the first that bends or,
 * where nothing else moves the sheet, the first of all.
 */
public final class Deformation {
    private final @Nullable Field vector;
    private final @Nullable Field height;
    private final boolean vectorIsPosition;

    public Deformation(Solution solution) {
        List<Field> fields = solution.signature().fields();
        Field moving = fields.stream()
                .filter(field -> field.size() == 2 || field.size() == 3)
                .findFirst()
                .orElse(null);
        List<Field> scalars = fields.stream().filter(field -> field.size() == 1).toList();
        vector = moving;
        height = moving != null && moving.size() == 3
                ? null
                : scalars.stream()
                        .filter(Field::bends)
                        .findFirst()
                        .orElse(moving == null && !scalars.isEmpty() ? scalars.get(0) : null);
        Point inside = solution.mesh().centroid(0);
        vectorIsPosition = moving != null
                && solution.at(inside, at -> Math.hypot(at.rest(moving.component(0)), at.rest(moving.component(1))))
                        > 0;
    }

    /** How far a point has moved along an axis, from 0 to 2. */
    public double displacement(Sample sample, int axis) {
        if (vector == null || axis >= vector.size()) {
            return axis == 2 && height != null ? sample.value(height) : 0;
        }
        double origin = !vectorIsPosition || axis == 2 ? 0 : axis == 0 ? sample.x() : sample.y();
        return sample.value(vector.component(axis)) - origin;
    }

    /** Whether the sheet's movement is one of the unknowns, as opposed to the graph of a scalar. */
    public boolean movesInPlane() {
        return vector != null;
    }
}
