/** The scalar graph that every tensor expression is lowered to. Equal subexpressions are one node. */
package org.pleat.spec.graph;
