package org.pleat.runtime.kernel;

import java.util.function.Supplier;
import org.pleat.runtime.internal.Internal;

/**
 * One generated {@link Tabulator}, in Java and in C.
 *
 * @param operations the floating-point operations in one element matrix
 */
@Internal
public record KernelCode(Supplier<Tabulator> java, Supplier<String> c, int operations) {}
