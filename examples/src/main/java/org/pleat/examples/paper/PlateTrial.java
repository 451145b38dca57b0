package org.pleat.examples.paper;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pleat.examples.kernels.EggboxPlateKernels;
import org.pleat.examples.kernels.MiuraPlateKernels;
import org.pleat.examples.kernels.SkewedPlateKernels;
import org.pleat.examples.kernels.SkewedPlateKernels.Params;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Parameters;

/** Fields that meet the mechanism's constraints, on which the plate energy should be that of a discrete sheet. */
record PlateTrial(String name, Specimen plate, Sheet fields) {
    private static final Vector3 E1 = Vector3.of(1, 0, 0);
    private static final Vector3 E2 = Vector3.of(0, 1, 0);
    private static final Sheet AT_REST =
            point -> Optional.of(new Sheet.State(Vector3.of(point.x(), point.y()), E1, E2, 0));

    /** The four exact modes, and a slight bend of a skewed cell. */
    static List<PlateTrial> all() {
        return Stream.concat(Mode.all().stream().map(PlateTrial::of), Stream.of(skewed()))
                .toList();
    }

    /** The ratio of hinge energy to plate energy. It is taken on the middle quarter, since the free border relaxes. */
    double energyRatio(int cells) {
        Predicate<Point> middle = point ->
                Math.abs(point.x() / plate.width() - 0.5) < 0.25 && Math.abs(point.y() / plate.height() - 0.5) < 0.25;
        HingedSheet discrete = new HingedSheet(plate.folded(AT_REST, cells), plate.folded(fields, cells));
        PlateDensity density = new PlateDensity(plate, fields);
        double sum = discrete.panelCentres().stream()
                .filter(middle)
                .mapToDouble(density::at)
                .sum();
        return discrete.hingeEnergy(middle) / (sum * plate.cellArea(cells) / 4);
    }

    @Override
    public String toString() {
        return name;
    }

    private static PlateTrial of(Mode mode) {
        Kernels kernels = mode.pattern() == Pattern.MIURA ? new MiuraPlateKernels() : new EggboxPlateKernels();
        return new PlateTrial(
                mode.toString(), new Specimen(kernels, Parameters.of(kernels)), new ExactMode(mode).fields());
    }

    private static PlateTrial skewed() {
        Kernels kernels = new SkewedPlateKernels();
        Parameters parameters = Parameters.of(kernels);
        Vector3 y11 = Vector3.of(parameters.get(Params.y_11));
        Vector3 y12 = Vector3.of(parameters.get(Params.y_12));
        Vector3 y22 = Vector3.of(parameters.get(Params.y_22));
        double[] slope = parameters.get(Params.angle_slope);
        return new PlateTrial("Skewed cell", new Specimen(kernels, parameters), point -> {
            Vector3 alongX = E1.plus(y11.times(point.x())).plus(y12.times(point.y()));
            Vector3 alongY = E2.plus(y12.times(point.x())).plus(y22.times(point.y()));
            Vector3 position =
                    E1.plus(alongX).times(point.x() / 2).plus(E2.plus(alongY).times(point.y() / 2));
            return Optional.of(new Sheet.State(position, alongX, alongY, slope[0] * point.x() + slope[1] * point.y()));
        });
    }
}
