/** Fits parameters to measured curves. */
package org.pleat.cli.fit;
