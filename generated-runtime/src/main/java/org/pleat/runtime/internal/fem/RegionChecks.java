package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Problem;

/** Checks what can be told only once a problem is whole: that its terms, hinges and slopes suit their regions. */
public final class RegionChecks {
    private RegionChecks() {}

    /** Throws {@link IllegalArgumentException} at the first fault. */
    public static void run(Problem problem) {
        Mesh mesh = problem.mesh();
        Adjacency adjacency = new Adjacency(mesh, problem.roles().periodic(), Field::bends);
        problem.kernels()
                .signature()
                .cellRegions()
                .forEach(name -> problem.roles().cellsOf(name, mesh));
        problem.kernels().generated().regionKernels().forEach(kernel -> RegionPoints.of(problem, kernel));
        for (Region hinge : problem.roles().hinges()) {
            refuse(
                    mesh,
                    hinge.edges().filter(edge -> mesh.isBoundary(edge) && !adjacency.isPeriodic(edge)),
                    "a hinge lies between two cells, but its edge at %s is on the boundary");
        }
        for (Condition slope : problem.conditions(Condition.Kind.SLOPE)) {
            refuse(
                    mesh,
                    Arrays.stream(slope.edges()).filter(adjacency::isPeriodic),
                    "the edge at %s is periodic, and so can have no held slope");
        }
    }

    private static void refuse(Mesh mesh, IntStream edges, String message) {
        edges.findFirst().ifPresent(edge -> {
            throw new IllegalArgumentException(
                    message.replace("%s", mesh.midpoint(edge).toString()));
        });
    }
}
