package org.pleat.study.internal.cases;

import java.util.HashMap;
import java.util.Map;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.model.Definitions;

/** Makes the simulations of one case at many values of some parameters, all on the same loaded kernels. Thread-safe. */
public final class Variants {
    private final CaseFile file;
    private final Generator generator;
    private final Runnable beforeGenerating;
    private final Map<String, Kernels> loaded = new HashMap<>();

    public Variants(CaseFile file, Generator generator, Runnable beforeGenerating) {
        this.file = file;
        this.generator = generator;
        this.beforeGenerating = beforeGenerating;
    }

    public Simulation with(Variation variation) {
        return new Simulation(file, variation, generator.model(file.definitions()), this::kernels);
    }

    /** Loading the classes again would throw the JIT's work away. */
    private synchronized Kernels kernels(Definitions definitions, KernelOptions options, int cells) {
        return loaded.computeIfAbsent(
                Generator.fingerprint(definitions, options),
                unused -> generator.load(definitions, options, cells, beforeGenerating));
    }
}
