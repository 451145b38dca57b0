/** The handles by which a program names a model's fields and parameters, and the values that it gives them. */
package org.pleat.runtime.model;
