package org.pleat.study.internal.cases;

import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.model.Definitions;

/** Supplies the kernels of a model, for a mesh of so many cells. */
@FunctionalInterface
interface KernelLoader {
    Kernels load(Definitions definitions, KernelOptions options, int cells);
}
