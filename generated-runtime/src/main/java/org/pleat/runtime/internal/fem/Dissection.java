package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.sparse.BlockPattern;
import org.pleat.sparse.ordering.Supernode;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * The blocks of the {@link Tangent} and their order of elimination. Where the scheme allows seams, the mesh is dissected as
 * if cells were coupled through their own nodes alone, and each facet between two fronts then becomes a seam.
 *
 * <p>The global fields couple with everything. They are left out of the dissection, and join its last front.
 *
 * <p>Cells are known here by their rank in the schedule.
 */
final class Dissection {
    /** A region with no more unknowns than this is not worth cutting. */
    private static final int LEAF = 24;

    /** The same where every cut adds unknowns, and where those of all possible seams are counted. */
    private static final int SEWN_LEAF = 60;

    /** The first unknown of each of the dof map's blocks, then of each seam, and the total at the end. */
    final int[] firstUnknown;

    final BlockPattern pattern;
    final List<Supernode> forest;

    private final DofMap dofs;
    private final Patch patch;
    private final int facets;

    /** The unknowns of a seam: the modes of each bending component in turn. */
    private final int seamSize;

    /** As {@link DofMap#patchBlocks}, but across a seam the patch has the seam's block in place of the neighbour's. */
    private final int[] patchBlocks;

    /** For each seam, the block inside its facet. */
    private final int[] facetBlocks;

    /** @param pairs the cells that terms on facets couple */
    Dissection(DofMap dofs, Scheme scheme, List<int[]> pairs, ThreadPool pool) {
        this.dofs = dofs;
        patch = dofs.patch;
        facets = dofs.layout().cell().facets();
        seamSize = dofs.layout().bendingSlots().stream().mapToInt(Slot::degree).sum();
        patchBlocks = dofs.patchBlocks.clone();
        // The symmetric scheme's jump terms have twice the rank, so seams would enlarge its separators.
        if (seamSize == 0 || scheme == Scheme.SYMMETRIC || !pairs.isEmpty() || dofs.keys.joinsAny()) {
            facetBlocks = new int[0];
            firstUnknown = dofs.firstDof;
            pattern = Couplings.of(firstUnknown, patchBlocks, patch, pairs);
            forest = dissect(
                    patch.hasGlobalBlock()
                            ? Couplings.of(withoutGlobals(firstUnknown), patchBlocks, patch, pairs)
                            : pattern,
                    LEAF,
                    pool);
            return;
        }
        forest = dissect(ownCouplings(), SEWN_LEAF, pool);
        facetBlocks = sew();
        firstUnknown = Arrays.copyOf(dofs.firstDof, dofs.firstDof.length + facetBlocks.length);
        for (int block = dofs.blocks(); block + 1 < firstUnknown.length; block++) {
            firstUnknown[block + 1] = firstUnknown[block] + seamSize;
        }
        pattern = Couplings.of(firstUnknown, patchBlocks, patch, pairs);
    }

    /** The tangent's block for one of a patch's. */
    int block(int rank, int inPatch) {
        return patchBlocks[rank * patch.blocks + inPatch];
    }

    /** The block of the seam on a facet; -1 if it is none. */
    int seam(int rank, int facet) {
        int across = facetBlocks.length == 0 ? -1 : block(rank, patch.firstBeyond(facet));
        return across < dofs.blocks() ? -1 : across;
    }

    /** The unknown itself if it is a degree of freedom, and otherwise one on its seam's facet. */
    int dofNear(int unknown) {
        return unknown < dofs.size() ? unknown : firstUnknown[facetBlocks[(unknown - dofs.size()) / seamSize]];
    }

    private List<Supernode> dissect(BlockPattern couplings, int leafWeight, ThreadPool pool) {
        double[][] positions = new double[dofs.mesh().dimension()][couplings.blocks()];
        for (int block = 0; block < couplings.blocks(); block++) {
            Point node = dofs.nodeOf(dofs.firstDof[block]);
            for (int axis = 0; axis < positions.length; axis++) {
                positions[axis][block] = node.coordinate(axis);
            }
        }
        List<Supernode> roots = couplings.dissect(positions, leafWeight, pool);
        return patch.hasGlobalBlock() ? List.of(Supernode.joining(couplings.blocks(), roots)) : roots;
    }

    private int[] withoutGlobals(int[] first) {
        return Arrays.copyOf(first, first.length - (patch.hasGlobalBlock() ? 1 : 0));
    }

    /** The couplings within cells. Any facet may become a seam, so each weighs as one. */
    private BlockPattern ownCouplings() {
        int[] first = new int[dofs.firstDof.length];
        for (int facet = 0; facet < facets; facet++) {
            int inside = patch.facetBlock(facet);
            for (int rank = 0; rank < dofs.mesh().cellCount(); rank++) {
                first[block(rank, inside) + 1] = seamSize;
            }
        }
        for (int block = 0; block < dofs.blocks(); block++) {
            first[block + 1] += first[block] + dofs.firstDof[block + 1] - dofs.firstDof[block];
        }
        return Couplings.withinCells(withoutGlobals(first), patchBlocks, patch);
    }

    /** Makes the seams, each to be eliminated with its facet, and returns the blocks inside their facets. */
    private int[] sew() {
        Mesh mesh = dofs.mesh();
        int[] frontOf = frontOfEachCell();
        int[] sewn = new int[mesh.edgeCount()];
        int[] seamOfBlock = new int[dofs.blocks()];
        Arrays.fill(seamOfBlock, -1);
        int count = 0;
        for (int rank = 0; rank < frontOf.length; rank++) {
            for (int facet = 0; facet < facets; facet++) {
                int neighbour = mesh.neighbour(dofs.schedule.order[rank], facet);
                if (neighbour >= 0 && frontOf[dofs.schedule.rankOf[neighbour]] != frontOf[rank]) {
                    int inside = block(rank, patch.facetBlock(facet));
                    if (seamOfBlock[inside] < 0) {
                        seamOfBlock[inside] = dofs.blocks() + count;
                        sewn[count++] = inside;
                    }
                    int at = rank * patch.blocks;
                    Arrays.fill(
                            patchBlocks,
                            at + patch.firstBeyond(facet),
                            at + patch.firstBeyond(facet + 1),
                            seamOfBlock[inside]);
                }
            }
        }
        forest.forEach(root -> root.addFollowers(seamOfBlock));
        return Arrays.copyOf(sewn, count);
    }

    /** The first front to eliminate any of a cell's blocks. It holds all of them. */
    private int[] frontOfEachCell() {
        int[] frontOfBlock = new int[dofs.blocks()];
        number(forest, 0, frontOfBlock);
        int[] frontOf = new int[dofs.mesh().cellCount()];
        for (int rank = 0; rank < frontOf.length; rank++) {
            frontOf[rank] = Integer.MAX_VALUE;
            for (int own = 0; own < patch.ownBlocks(); own++) {
                frontOf[rank] = Math.min(frontOf[rank], frontOfBlock[block(rank, own)]);
            }
        }
        return frontOf;
    }

    private static int number(List<Supernode> fronts, int first, int[] frontOfBlock) {
        int next = first;
        for (Supernode front : fronts) {
            next = number(front.children(), next, frontOfBlock);
            for (int block : front.blocks()) {
                frontOfBlock[block] = next;
            }
            next++;
        }
        return next;
    }
}
