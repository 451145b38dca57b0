/** Fits parameters to measured curves. */
package org.pleat.study.internal.fit;
