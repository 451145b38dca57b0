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
 * where nothing else moves the sheet, the first of all. In space only a field with three components moves anything.
 */
public final class Deformation {
    private final @Nullable Field vector;
    private final @Nullable Field height;
    private final boolean vectorIsPosition;
    private final boolean solid;

    public Deformation(Solution solution) {
        solid = solution.mesh().dimension() == 3;
        List<Field> fields = solution.signature().fields().stream()
                .filter(field -> field.degree() > 0)
                .toList();
        Field moving = fields.stream()
                .filter(field -> (field.size() == 2 && !solid) || field.size() == 3)
                .findFirst()
                .orElse(null);
        List<Field> scalars = fields.stream().filter(field -> field.size() == 1).toList();
        vector = moving;
        height = solid || (moving != null && moving.size() == 3)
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
        return change(sample, axis)
                - (!vectorIsPosition ? 0 : axis == 0 ? sample.x() : axis == 1 ? sample.y() : sample.z());
    }

    /** The same for a sample of a mode, whose fields are changes. */
    double change(Sample sample, int axis) {
        if (vector == null || axis >= vector.size()) {
            return axis == 2 && height != null ? sample.value(height) : 0;
        }
        return sample.value(vector.component(axis));
    }

    /** Whether the sheet moves by a displacement of three components, as a shell does from its chart. */
    public boolean isDisplacementInSpace() {
        return !solid && vector != null && vector.size() == 3 && !vectorIsPosition;
    }

    /** Whether the sheet's movement is one of the unknowns, as opposed to the graph of a scalar. */
    public boolean movesInPlane() {
        return solid || vector != null;
    }
}
