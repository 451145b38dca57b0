/** Documents with mathematics, as plain data that can be set in HTML and in LaTeX alike. */
package org.pleat.templates.typeset;
