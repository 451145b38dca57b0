/**
 * The contract between generated kernels and the runtime. Programs pass {@link org.pleat.runtime.kernel.Kernels} around
 * and read their {@link org.pleat.runtime.kernel.Signature}; the rest is for generated code, which must be regenerated
 * with the runtime's own version.
 */
package org.pleat.runtime.kernel;
