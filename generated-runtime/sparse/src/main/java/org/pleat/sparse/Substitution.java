package org.pleat.sparse;

import java.util.Arrays;
import java.util.List;
import org.pleat.sparse.dense.DenseKernels;

/**
 * Forward and back substitution. Every front has a vector of its own and exchanges values only with its children, so
 * lanes never write to the same place and sums have one order.
 */
final class Substitution {
    /** Which system is solved, with which factors. */
    enum Form {
        PLAIN,
        TRANSPOSED,
        SYMMETRIC
    }

    private final FrontTree tree;
    private final FrontSchedule schedule;
    private final StoragePlan plan;
    private final Pivots pivots;
    private final ThreadTeam everyone;
    private final double[][] vectors;

    Substitution(FrontTree tree, FrontSchedule schedule, StoragePlan plan, Pivots pivots, ThreadTeam everyone) {
        this.tree = tree;
        this.schedule = schedule;
        this.plan = plan;
        this.pivots = pivots;
        this.everyone = everyone;
        vectors = new double[tree.fronts.size()][];
        for (Front front : tree.fronts) {
            vectors[front.index] = new double[front.size()];
        }
    }

    /** Solves the unscaled system, or its transpose. The two vectors may be the same array. */
    void solve(Scaling scaling, Form form, double[] b, double[] x) {
        boolean transposed = form == Form.TRANSPOSED;
        List<List<Front>> lanes = schedule.lanes;
        double[] rows = transposed ? scaling.columns : scaling.rows;
        double[] columns = transposed ? scaling.rows : scaling.columns;
        everyone.forEachLane(
                lanes.size(), (team, lane) -> forward(lanes.get(lane), transposed, rows, b, team.leader()));
        forward(schedule.top, transposed, rows, b, everyone.leader());
        backward(schedule.top, form, columns, x, everyone.leader());
        everyone.forEachLane(lanes.size(), (team, lane) -> backward(lanes.get(lane), form, columns, x, team.leader()));
    }

    /** With L, or with Uᵀ. */
    private void forward(
            List<Front> fronts, boolean transposed, double[] rowScale, double[] b, ThreadTeam.Member member) {
        DenseKernels kernels = member.kernels();
        for (Front front : fronts) {
            double[] vector = vectors[front.index];
            gather(front, rowScale, b, vector);
            for (int child = 0; child < front.childRows.length; child++) {
                addChild(front.children.get(child), front.childRows[child], vector);
            }
            for (int row = 0; !transposed && row < front.pivots; row++) {
                swapRow(front, row, vector);
            }
            FrontPanels panels = plan.panels(front);
            kernels.write(member.vector(), vector, 0, vector.length);
            if (transposed) {
                kernels.solveTransposedUpper(panels.pivotBlock(), member.vector());
                kernels.subtractTransposedProduct(panels.upper(), member.vector(), member.vector() + front.pivots);
            } else {
                kernels.solveLower(panels.pivotBlock(), member.vector());
                kernels.subtractProduct(panels.lower(), member.vector(), member.vector() + front.pivots);
            }
            kernels.read(member.vector(), vector, 0, vector.length);
        }
    }

    /** With U, or with Lᵀ. */
    private void backward(List<Front> fronts, Form form, double[] columnScale, double[] x, ThreadTeam.Member member) {
        boolean transposed = form == Form.TRANSPOSED;
        DenseKernels kernels = member.kernels();
        for (int i = fronts.size() - 1; i >= 0; i--) {
            Front front = fronts.get(i);
            double[] vector = vectors[front.index];
            FrontPanels panels = plan.panels(front);
            kernels.write(member.vector(), vector, 0, vector.length);
            if (transposed) {
                kernels.subtractTransposedProduct(panels.lower(), member.vector() + front.pivots, member.vector());
                kernels.solveTransposedLower(panels.pivotBlock(), member.vector());
            } else {
                if (form == Form.SYMMETRIC) {
                    kernels.subtractTransposedProduct(
                            panels.upperTransposed(), member.vector() + front.pivots, member.vector());
                } else {
                    kernels.subtractProduct(panels.upper(), member.vector() + front.pivots, member.vector());
                }
                kernels.solveUpper(panels.pivotBlock(), member.vector());
            }
            kernels.read(member.vector(), vector, 0, front.pivots);
            for (int row = front.pivots - 1; transposed && row >= 0; row--) {
                swapRow(front, row, vector);
            }
            scatter(front, vector, columnScale, x);
            for (int child = 0; child < front.childRows.length; child++) {
                passToChild(vector, front.children.get(child), front.childRows[child]);
            }
        }
    }

    private void gather(Front front, double[] rowScale, double[] b, double[] vector) {
        for (int row = 0; row < front.pivots; row++) {
            int unknown = tree.unknownAt[front.firstPivot + row];
            vector[row] = rowScale[unknown] * b[unknown];
        }
        Arrays.fill(vector, front.pivots, vector.length, 0);
    }

    private void scatter(Front front, double[] vector, double[] columnScale, double[] x) {
        for (int row = 0; row < front.pivots; row++) {
            int unknown = tree.unknownAt[front.firstPivot + row];
            x[unknown] = columnScale[unknown] * vector[row];
        }
    }

    private void swapRow(Front front, int row, double[] vector) {
        int other = pivots.swappedRow[front.firstPivot + row];
        double kept = vector[row];
        vector[row] = vector[other];
        vector[other] = kept;
    }

    private void addChild(Front child, Runs runs, double[] vector) {
        double[] source = vectors[child.index];
        int at = child.pivots;
        for (int run = 0; run < runs.count(); run++) {
            for (int row = runs.inParent(run), end = row + runs.length(run); row < end; row++) {
                vector[row] += source[at++];
            }
        }
    }

    private void passToChild(double[] vector, Front child, Runs runs) {
        for (int run = 0; run < runs.count(); run++) {
            System.arraycopy(
                    vector,
                    runs.inParent(run),
                    vectors[child.index],
                    child.pivots + runs.inChild(run),
                    runs.length(run));
        }
    }
}
