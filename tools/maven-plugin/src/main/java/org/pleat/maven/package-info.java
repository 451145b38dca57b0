/** The Maven goals {@code pleat:generate} and {@code pleat:verify}. */
package org.pleat.maven;
