/** Turns plain data into pages and files. It knows nothing of models or solvers. */
package org.pleat.templates;
