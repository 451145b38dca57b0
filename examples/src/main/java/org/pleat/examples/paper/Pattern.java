package org.pleat.examples.paper;

import java.util.Locale;
import org.pleat.examples.kernels.EggboxKernels;
import org.pleat.examples.kernels.EggboxPlanarKernels;
import org.pleat.examples.kernels.MiuraKernels;
import org.pleat.examples.kernels.MiuraPlanarKernels;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.problem.Parameters;

/**
 * The paper's two patterns. They declare the same fields and parameters, so the constants that are generated for Miura
 * serve Eggbox too.
 */
enum Pattern {
    MIURA("Miura", 1.7),
    EGGBOX("Eggbox", Math.sqrt(2));

    private final String title;
    private final double length;

    Pattern(String title, double length) {
        this.title = title;
        this.length = length;
    }

    /** The sheet in space, with the paper's moduli, which are the library's defaults. */
    Specimen spatial() {
        Kernels spatial = this == MIURA ? new MiuraKernels() : new EggboxKernels();
        return new Specimen(spatial, Parameters.of(spatial).with(MiuraKernels.Params.L, length));
    }

    /** The same sheet, kept in its plane. */
    Specimen planar() {
        Kernels planar = this == MIURA ? new MiuraPlanarKernels() : new EggboxPlanarKernels();
        return new Specimen(planar, Parameters.of(planar).with(MiuraPlanarKernels.Params.L, length));
    }

    /** Its name in tables and file names. */
    String key() {
        return title.toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return title;
    }
}
