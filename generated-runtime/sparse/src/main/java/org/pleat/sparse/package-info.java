/** The sparse LU that Pleat's runtime solves with. It and its subpackages are no API. */
package org.pleat.sparse;
