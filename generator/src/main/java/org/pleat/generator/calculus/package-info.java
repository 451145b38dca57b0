/** Symja differentiates each operation by its operands, and the chain rule joins the results in the graph. */
package org.pleat.generator.calculus;
