package org.pleat.sparse;

import org.pleat.sparse.dense.Panel;

/** Writes the matrix's own entries, scaled, into columns of a front. Each thread has one. */
interface FrontEntries {
    /** Sets a packed panel to the rows of the front's first {@code rowBlocks} blocks, from a given column on. */
    void write(Front front, int rowBlocks, int firstColumn, Panel target);
}
