/** A boundary value problem: kernels, a mesh, and the data on it. */
package org.pleat.runtime.problem;
