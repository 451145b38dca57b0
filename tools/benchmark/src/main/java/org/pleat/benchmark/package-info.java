/** Times Pleat against an implementation of the same problems in DOLFINx, and its kernels by themselves. */
package org.pleat.benchmark;
