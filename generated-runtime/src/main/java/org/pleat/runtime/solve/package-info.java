/** Solves a problem, once or along a load path, and measures the solutions. */
package org.pleat.runtime.solve;
