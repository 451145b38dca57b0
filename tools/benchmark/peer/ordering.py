"""Counts the operations of an LU factorisation in METIS's order. Usage: ordering.py GRAPH

Each line of the file has a block's number of unknowns, and then the blocks that it couples with.
"""

import ctypes
import json
import sys
from pathlib import Path

import numpy as np


def main(file: Path) -> None:
    rows = [[int(word) for word in line.split()] for line in file.read_text().splitlines()]
    weights = np.array([row[0] for row in rows], np.int32)
    neighbours = [[other for other in row[1:] if other != block] for block, row in enumerate(rows)]
    starts: np.ndarray = np.cumsum([0] + [len(row) for row in neighbours], dtype=np.int32)
    adjacent = np.concatenate(neighbours).astype(np.int32)
    order, rank = np.empty_like(weights), np.empty_like(weights)
    metis = ctypes.CDLL(str(Path(sys.prefix, "lib", "libmetis.so")))
    count = ctypes.byref(ctypes.c_int32(len(rows)))
    if metis.METIS_NodeND(count, starts.ctypes, adjacent.ctypes, weights.ctypes, None, order.ctypes, rank.ctypes) != 1:
        sys.exit("METIS has failed")

    # Symbolic elimination: a block's later neighbours pass to the first of them.
    sizes = weights[order]
    borders = [{int(r) for r in rank[neighbours[block]] if r > place} for place, block in enumerate(order)]
    operations = 0.0
    for place, pivots in enumerate(sizes.tolist()):
        border = borders[place]
        width = int(sizes[list(border)].sum())
        operations += 2 * pivots * (pivots * pivots / 3 + width * (pivots + width))
        if border:
            parent = min(border)
            borders[parent] |= border - {parent}
        borders[place] = set()
    print(json.dumps({"operations": operations}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
