/** From statements to a checked model: imports, names, shapes, and the library of energy files. */
package org.pleat.spec.model;
