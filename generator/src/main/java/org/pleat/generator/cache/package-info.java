/** Keeps expensive results between runs. */
package org.pleat.generator.cache;
