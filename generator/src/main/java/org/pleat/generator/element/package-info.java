/** From a weak form to loop trees: geometry, basis tables, interpolation, the integrands and their contraction. */
package org.pleat.generator.element;
