package org.pleat.runtime.kernel;

import java.util.List;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.model.Term;

/**
 * The kernel of one term on facets or points. It is called for each quadrature point, with {@link PointData}.
 *
 * @param sides 2 if the term uses {@code jump} or {@code average}, and otherwise 1
 * @param singleValued whether it has the same value from both sides of an interior facet
 * @param parameters the indices of those that it uses
 */
@Internal
public record RegionKernel(Term term, int sides, boolean singleValued, List<Integer> parameters, KernelCode code) {}
