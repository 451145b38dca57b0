/** Solves a case for many designs. */
package org.pleat.study.internal.sweep;
