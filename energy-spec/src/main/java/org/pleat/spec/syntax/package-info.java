/** The grammar of the energy language: from text to statements and expressions. */
package org.pleat.spec.syntax;
