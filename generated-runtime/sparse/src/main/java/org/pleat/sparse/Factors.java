package org.pleat.sparse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.dense.DenseStore;
import org.pleat.sparse.dense.Panel;
import org.pleat.sparse.parallel.ThreadPool;

/** The storage of the factors, and the multifrontal elimination that fills it. */
final class Factors implements AutoCloseable {
    final Pivots pivots;
    final Substitution substitution;

    private final FrontTree tree;
    private final FrontSchedule schedule;
    private final StoragePlan plan;
    private final DenseStore store;
    private final ThreadTeam everyone;
    private final int threads;

    Factors(FrontTree tree, FrontSchedule schedule, StoragePlan plan, ThreadPool pool, DenseBackend backend) {
        this.tree = tree;
        this.schedule = schedule;
        this.plan = plan;
        pivots = new Pivots(tree.pattern.size());
        threads = pool.count();
        store = backend.allocate(plan.size(), threads);
        everyone = ThreadTeam.of(pool, store, plan);
        substitution = new Substitution(tree, schedule, plan, pivots, everyone);
    }

    /** Replaces the factors by those of the scaled matrix, or by symmetric ones if they may leave some columns out. */
    void compute(BlockMatrix matrix, Scaling scaling, @Nullable DirichletColumns columns) {
        pivots.perturbed = false;
        FrontAssembler assembler = new FrontAssembler(tree, plan, matrix, scaling, columns, store, threads);
        everyone.forEachLane(
                schedule.lanes.size(), (team, lane) -> eliminate(schedule.lanes.get(lane), assembler, team));
        eliminate(schedule.top, assembler, everyone);
    }

    private void eliminate(List<Front> fronts, FrontAssembler assembler, ThreadTeam team) {
        for (Front front : fronts) {
            if (assembler.symmetric) {
                new SymmetricFront(front, plan.panels(front), assembler, team, pivots).eliminate(tree.unknownAt);
            } else {
                eliminate(front, assembler, team);
            }
        }
    }

    private void eliminate(Front front, FrontAssembler assembler, ThreadTeam team) {
        FrontPanels panels = plan.panels(front);
        assembler.assemblePivots(front, panels, team);
        new PivotBlockLu(front, panels, team, pivots, tree.unknownAt).factor();
        Panel lu = panels.pivotBlock();
        Panel lower = panels.lower();
        team.forEachTile(
                front.border, (from, to, member) -> member.kernels().solveUpperFromRight(lu, lower.rowRange(from, to)));
        team.forEachTile(front.border, (from, to, member) -> {
            Panel upper = panels.upper().columnRange(from, to);
            Panel update = panels.update().columnRange(from, to);
            member.kernels().solveLower(lu, upper);
            // The product comes before the children's share, since it then spares clearing the update.
            member.kernels().negateProduct(lower, upper, update);
            assembler.addChildren(front, update, front.pivots, front.pivots + from, member.kernels());
        });
    }

    @Override
    public void close() {
        store.close();
    }
}
