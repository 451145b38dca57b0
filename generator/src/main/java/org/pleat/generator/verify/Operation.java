package org.pleat.generator.verify;

import java.util.List;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.generator.verify.algebra.Budget;
import org.pleat.generator.verify.algebra.Equality;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.text.Span;

/** That a node of the graph equals one of Symja's formulas in other nodes. */
record Operation(Span place, Scalar value, DerivativeRule formula, List<Scalar> operands) {
    void prove(Budget budget) {
        if (!(formula instanceof DerivativeRule.Operand copy
                && operands.get(copy.index()).equals(value))) {
            Equality.proveStep(value, formula, operands, budget);
        }
    }
}
