/** The weak form of a model, as graph nodes: all that the kernels compute at one point. */
package org.pleat.generator.form;
