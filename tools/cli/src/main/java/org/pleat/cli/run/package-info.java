/** Runs a simulation, and keeps its results. */
package org.pleat.cli.run;
