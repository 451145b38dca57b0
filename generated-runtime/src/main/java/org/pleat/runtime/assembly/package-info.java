/** The discrete equations, for Pleat's own verification and benchmarks. This package is no API. */
package org.pleat.runtime.assembly;
