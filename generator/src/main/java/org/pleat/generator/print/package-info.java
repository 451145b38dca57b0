/** Prints loop trees as Java, through JavaPoet, and as C. */
package org.pleat.generator.print;
