/** Exact proofs that two expressions are equal, by normal forms. It shares no simplification with the graph. */
package org.pleat.generator.verify.algebra;
