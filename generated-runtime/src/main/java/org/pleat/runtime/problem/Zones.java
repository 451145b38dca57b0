package org.pleat.runtime.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.Subdomain;

/** The cells sorted by the changes to the parameters that hold on them. Zone 0 has none. Immutable. */
@Internal
public final class Zones {
    static final Zones UNIFORM = new Zones(new int[0], List.of(Function.identity()));

    private final int[] zoneOfCell;
    private final List<Function<Parameters, Parameters>> changes;

    private Zones(int[] zoneOfCell, List<Function<Parameters, Parameters>> changes) {
        this.zoneOfCell = zoneOfCell;
        this.changes = changes;
    }

    /** Splits each zone that the subdomain reaches into. */
    Zones with(Subdomain subdomain, UnaryOperator<Parameters> change) {
        int[] zones = Arrays.copyOf(zoneOfCell, subdomain.mesh().cellCount());
        List<Function<Parameters, Parameters>> all = new ArrayList<>(changes);
        int[] successor = new int[changes.size()];
        for (int cell : subdomain.cells().toArray()) {
            if (successor[zones[cell]] == 0) {
                successor[zones[cell]] = all.size();
                all.add(changes.get(zones[cell]).andThen(change));
            }
            zones[cell] = successor[zones[cell]];
        }
        return new Zones(zones, List.copyOf(all));
    }

    public int count() {
        return changes.size();
    }

    /** The zone of a cell. */
    public int of(int cell) {
        return zoneOfCell.length == 0 ? 0 : zoneOfCell[cell];
    }

    /** The parameters in each zone. */
    public List<Parameters> parameters(Parameters overall) {
        return changes.stream().map(change -> change.apply(overall)).toList();
    }
}
