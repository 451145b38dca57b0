/** Programs that use generated kernels and the runtime alone. Run one with {@code mvn -q compile -Dexample=MiuraPinch}. */
package org.pleat.examples;
