/** Optimises data fields and parameters, by the discrete adjoint and sequential quadratic programming. */
package org.pleat.study.internal.design;
