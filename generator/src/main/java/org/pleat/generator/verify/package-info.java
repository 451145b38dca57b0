/** Proves a model's derivatives and checks, and tests its compiled kernels. */
package org.pleat.generator.verify;
