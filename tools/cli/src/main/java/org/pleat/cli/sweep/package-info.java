/** Solves a case for many designs. */
package org.pleat.cli.sweep;
