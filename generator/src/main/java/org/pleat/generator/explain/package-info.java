/** Derives a model's stresses a second time, for readers: as tensors, and in the model's own names. */
package org.pleat.generator.explain;
