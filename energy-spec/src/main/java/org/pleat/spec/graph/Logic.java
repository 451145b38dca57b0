package org.pleat.spec.graph;

/** Builds conditions and choices, deciding those that are known already. */
final class Logic {
    private Logic() {}

    static Scalar compare(Op op, Scalar a, Scalar b) {
        if (!a.isConstant() || !b.isConstant()) {
            return a.graph().node(op, a, b);
        }
        int sign = a.constant().plus(b.constant().negate()).signum();
        boolean holds = sign == 0 ? op != Op.LESS : sign < 0 && op != Op.EQUAL;
        return a.graph().node(holds ? Op.TRUE : Op.FALSE);
    }

    static Scalar connect(Op op, Scalar a, Scalar b) {
        Op neutral = op == Op.AND ? Op.TRUE : Op.FALSE;
        if (isKnown(a)) {
            return a.op() == neutral ? b : a;
        }
        return isKnown(b) ? connect(op, b, a) : a.graph().node(op, a, b);
    }

    static Scalar not(Scalar a) {
        if (isKnown(a)) {
            return a.graph().node(a.op() == Op.TRUE ? Op.FALSE : Op.TRUE);
        }
        return a.op() == Op.NOT ? a.operand(0) : a.graph().node(Op.NOT, a);
    }

    static Scalar select(Scalar condition, Scalar then, Scalar otherwise) {
        if (condition.op() == Op.TRUE || then.equals(otherwise)) {
            return then;
        }
        return condition.op() == Op.FALSE ? otherwise : condition.graph().node(Op.SELECT, condition, then, otherwise);
    }

    private static boolean isKnown(Scalar condition) {
        return condition.op() == Op.TRUE || condition.op() == Op.FALSE;
    }
}
