/** Evaluates graph nodes without compiling them, for the small expressions of case files. */
package org.pleat.generator.eval;
