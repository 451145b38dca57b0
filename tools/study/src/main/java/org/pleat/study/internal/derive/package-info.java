/** Composes the document that {@code pleat derive} writes, from the generator's explanation of a model. */
package org.pleat.study.internal.derive;
