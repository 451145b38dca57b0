package org.pleat.generator.element;

import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointData;

/**
 * What a program's arrays hold: those of a cell with its patch, or those of one point of a region.
 *
 * @param point null for a cell
 */
record Shape(Layout layout, @Nullable PointData point) {
    int rows() {
        return point == null ? layout.patchRows() : point.rows();
    }

    int columns() {
        return point == null ? layout.unknowns() : point.rows();
    }

    int nodalValues() {
        return point == null ? layout.patchRows() + layout.knownValues() : point.nodalValues();
    }

    /** Where a component's nodal values start. For an unknown, that is also its first row and its first column. */
    int first(Slot slot, int side) {
        if (point != null) {
            return point.nodalValue(side, slot.firstUnknown());
        }
        return slot.firstUnknown()
                + (slot.firstUnknown() < layout.unknowns() ? 0 : layout.patchRows() - layout.unknowns());
    }
}
