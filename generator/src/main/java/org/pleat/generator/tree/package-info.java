/**
 * The loop tree: declarations, loops, array reads and arithmetic, in no particular language. Every printer starts from it,
 * operations are counted on it, and it can be interpreted.
 */
package org.pleat.generator.tree;
