/** Runs a simulation, and keeps its results. */
package org.pleat.study.internal.run;
