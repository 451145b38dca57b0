/** Result files. Each appears whole or not at all. */
package org.pleat.runtime.output;
