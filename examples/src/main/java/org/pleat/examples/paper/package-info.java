/**
 * The studies of Xu, Marazzato and Plucinsky, <i>Modeling and computation of the effective elastic behavior of
 * parallelogram origami metamaterials</i>. Each has a class that computes, and a {@code Study} that tabulates and draws.
 */
package org.pleat.examples.paper;
