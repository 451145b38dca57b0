/** The weak form of a model: a list of integrals, whose integrands are graph nodes. */
package org.pleat.generator.form;
