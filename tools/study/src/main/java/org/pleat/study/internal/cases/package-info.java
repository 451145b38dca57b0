/** Reads a case file into a problem, a load path and measures. */
package org.pleat.study.internal.cases;
