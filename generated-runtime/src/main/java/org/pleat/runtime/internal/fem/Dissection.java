package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.BlockPattern;
import org.pleat.runtime.internal.sparse.ordering.Supernode;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;

/**
 * The blocks of the {@link Tangent} and their order of elimination. Where the scheme allows seams, the mesh is dissected as
 * if cells were coupled through their own nodes alone, and each edge between two fronts then becomes a seam.
 */
final class Dissection {
    /** A region with no more unknowns than this is not worth cutting. */
    private static final int LEAF = 24;

    /** The same where every cut adds unknowns, and where those of all possible seams are counted. */
    private static final int SEWN_LEAF = 120;

    /** The first unknown of each of the space's blocks, then of each seam, and the total at the end. */
    final int[] firstUnknown;

    /** As {@link Space#patchBlocks}, but across a seam the patch has the seam's block in place of the neighbour's. */
    final int[] patchBlocks;

    final BlockPattern pattern;
    final List<Supernode> forest;

    private final Space space;
    private final PatchRows rows;

    /** For each cell, a bit for each side that is a seam. */
    private final byte[] seamSides;

    /** For each seam, the block of its edge. */
    private final int[] edgeBlocks;

    Dissection(Space space, Scheme scheme, Workers workers) {
        this.space = space;
        rows = space.rows;
        patchBlocks = space.patchBlocks.clone();
        seamSides = new byte[space.mesh().cellCount()];
        // The symmetric scheme's jump terms have twice the rank, so its seams would be thicker than what they save.
        if (rows.seamSize == 0 || scheme == Scheme.SYMMETRIC) {
            edgeBlocks = new int[0];
            firstUnknown = space.firstUnknown;
            pattern = Couplings.of(firstUnknown, patchBlocks, rows);
            forest = dissect(pattern, LEAF, workers);
            return;
        }
        forest = dissect(ownCouplings(), SEWN_LEAF, workers);
        edgeBlocks = sew();
        firstUnknown = Arrays.copyOf(space.firstUnknown, space.firstUnknown.length + edgeBlocks.length);
        for (int block = space.blocks(); block + 1 < firstUnknown.length; block++) {
            firstUnknown[block + 1] = firstUnknown[block] + rows.seamSize;
        }
        pattern = Couplings.of(firstUnknown, patchBlocks, rows);
    }

    /** A bit for each of a cell's sides that is a seam. */
    int seamSides(int cell) {
        return seamSides[cell];
    }

    boolean isSeam(int cell, int side) {
        return (seamSides[cell] >> side & 1) != 0;
    }

    /** The unknown itself if it is one of the space's, and otherwise one on its seam's edge. */
    int inSpace(int unknown) {
        return unknown < space.size() ? unknown : firstUnknown[edgeBlocks[(unknown - space.size()) / rows.seamSize]];
    }

    private List<Supernode> dissect(BlockPattern couplings, int leafWeight, Workers workers) {
        double[] x = new double[space.blocks()];
        double[] y = new double[x.length];
        for (int block = 0; block < x.length; block++) {
            Point node = space.nodeOf(space.firstUnknown[block]);
            x[block] = node.x();
            y[block] = node.y();
        }
        return couplings.dissect(x, y, leafWeight, workers);
    }

    /** The couplings within cells. Any edge may become a seam, so each weighs as one. */
    private BlockPattern ownCouplings() {
        int[] first = new int[space.firstUnknown.length];
        for (int cell = 0; cell < seamSides.length; cell++) {
            for (int side = 0; side < 3; side++) {
                first[edgeBlock(cell, side) + 1] = rows.seamSize;
            }
        }
        for (int block = 0; block < space.blocks(); block++) {
            first[block + 1] += first[block] + space.firstUnknown[block + 1] - space.firstUnknown[block];
        }
        return Couplings.withinCells(first, patchBlocks, rows);
    }

    /** Makes the seams, each to be eliminated with its edge, and returns the blocks of their edges. */
    private int[] sew() {
        Mesh mesh = space.mesh();
        int[] frontOf = frontOfEachCell();
        int[] edges = new int[mesh.edgeCount()];
        int[] seamOfBlock = new int[space.blocks()];
        Arrays.fill(seamOfBlock, -1);
        int count = 0;
        for (int cell : space.schedule.order) {
            for (int side = 0; side < 3; side++) {
                int facing = mesh.facingSide(cell, side);
                int edge = edgeBlock(cell, side);
                if (facing >= 0 && frontOf[facing / 3] != frontOf[cell]) {
                    if (seamOfBlock[edge] < 0) {
                        seamOfBlock[edge] = space.blocks() + count;
                        edges[count++] = edge;
                    }
                    int at = cell * rows.entities.length;
                    Arrays.fill(
                            patchBlocks,
                            at + rows.firstBeyond(side),
                            at + rows.firstBeyond(side + 1),
                            seamOfBlock[edge]);
                    seamSides[cell] |= (byte) (1 << side);
                }
            }
        }
        forest.forEach(root -> root.addFollowers(seamOfBlock));
        return Arrays.copyOf(edges, count);
    }

    /** The first front to eliminate any of a cell's blocks. It holds all of them. */
    private int[] frontOfEachCell() {
        int[] frontOfBlock = new int[space.blocks()];
        number(forest, 0, frontOfBlock);
        int[] frontOf = new int[seamSides.length];
        for (int cell = 0; cell < frontOf.length; cell++) {
            frontOf[cell] = Integer.MAX_VALUE;
            for (int own = 0; own < rows.ownEntities; own++) {
                frontOf[cell] = Math.min(frontOf[cell], frontOfBlock[patchBlocks[cell * rows.entities.length + own]]);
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

    /** A field that bends is at least quadratic, so every vertex and edge has a block. */
    private int edgeBlock(int cell, int side) {
        return patchBlocks[cell * rows.entities.length + 3 + side];
    }
}
