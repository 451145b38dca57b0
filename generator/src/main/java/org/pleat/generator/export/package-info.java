/** Kernels for other solvers: the loop tree, printed into a frame that speaks the host's conventions. Only {@link org.pleat.generator.export.Target} is API. */
package org.pleat.generator.export;
