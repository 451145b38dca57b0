/** Compiles generated source inside the running process, and loads the result. */
package org.pleat.generator.compile;
