/** Writes a weak form as Java source, with JavaPoet. */
package org.pleat.generator.emit;
