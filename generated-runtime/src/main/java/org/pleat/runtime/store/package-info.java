/** Files that several processes share. This package is for Pleat's own modules, and is no API. */
package org.pleat.runtime.store;
