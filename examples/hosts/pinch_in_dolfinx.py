"""Pinches a Miura sheet in DOLFINx with exported kernels, and holds the result against a table.

pleat export miura origami_planar --to ufcx --out exported
PYTHONPATH=exported mpiexec -n 2 python pinch_in_dolfinx.py CELLS pinch.csv
"""

import csv
import sys
from pathlib import Path

import kernels
import numpy as np
import ufl
from dolfinx import fem
from dolfinx.fem.petsc import NonlinearProblem, assemble_vector
from dolfinx.mesh import DiagonalType, GhostMode, create_rectangle, locate_entities_boundary
from mpi4py import MPI
from petsc4py import PETSc

D3 = 0.1
SHARE = 0.2
STEP = 0.05


def lattice(angle: float) -> np.ndarray:
    """The Miura cell's width and height."""
    turned = angle + np.pi / 6
    return np.array([np.sqrt(3) * np.cos(turned / 2), np.sqrt(8 / (5 - 3 * np.cos(turned)))])


def stretches(strain: float) -> np.ndarray:
    """Those of the mechanism that shortens the sheet by a strain."""
    angle = 2 * np.arccos((1 - strain) * np.cos(np.pi / 12)) - np.pi / 6
    return np.asarray(lattice(angle) / lattice(0))


def main(cells: int, table: Path) -> None:
    world = MPI.COMM_WORLD
    width, height = lattice(0)
    mesh = create_rectangle(
        world,
        [[0, 0], [width, height]],
        [cells, cells],
        diagonal=DiagonalType.crossed,
        ghost_mode=GhostMode.shared_facet,
    )
    V = kernels.space(mesh)
    u = kernels.rest(V)
    residual, jacobian = kernels.forms(u, c1=5, d1=0.01, d2=0.01, d3=D3, L=1.7, penalty=0.1)

    def pin(side: float) -> np.ndarray:
        facets = locate_entities_boundary(
            mesh, 1, lambda x: np.isclose(x[0], side) & (abs(x[1] / height - 0.5) < SHARE / 2 + 1e-9)
        )
        return np.asarray(facets)

    Y, _ = V.sub(0).collapse()
    held = fem.Function(Y)
    pins = fem.locate_dofs_topological((V.sub(0), Y), 1, np.union1d(pin(0), pin(width)))
    problem = NonlinearProblem(
        residual,
        u,
        J=jacobian,
        bcs=[fem.dirichletbc(held, pins, V.sub(0))],
        petsc_options_prefix="pinch_",
        petsc_options={
            "snes_linesearch_type": "none",
            "snes_rtol": 1e-11,
            "snes_error_if_not_converged": True,
            "ksp_type": "preonly",
            "pc_type": "lu",
            "pc_factor_mat_solver_type": "mumps",
        },
    )
    right = fem.locate_dofs_topological(V.sub(0).sub(0), 1, pin(width))
    _, theta = ufl.split(u)
    fold = fem.form(D3 * theta**2 * ufl.dx)

    def measures() -> dict[str, float]:
        forces = assemble_vector(residual)
        forces.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
        angles = u.sub(1).collapse().x.array
        return {
            "force": -world.allreduce(forces.array[right[right < forces.local_size]].sum()) / D3,
            "fold": world.allreduce(fem.assemble_scalar(fold)),
            "theta_min": world.allreduce(angles.min(), MPI.MIN),
            "theta_max": world.allreduce(angles.max(), MPI.MAX),
        }

    with table.open() as lines:
        rows = [row for row in csv.DictReader(lines) if (row["pattern"], row["cells"]) == ("miura", str(cells))]
    rows = [row for row in rows if float(row["share"]) == SHARE]
    if not rows:
        sys.exit(f"{table} has no row for {cells} cells")
    reached = 0.0
    for row in rows:
        end = float(row["strain"])
        for strain in np.linspace(reached, end, 1 + round((end - reached) / STEP))[1:]:
            factors = stretches(strain)
            held.interpolate(lambda x, factors=factors: factors[:, None] * x[:2])
            problem.solve()
        reached = end
        error = max(abs(value / float(row[name]) - 1) for name, value in measures().items())
        if world.rank == 0:
            print(f"strain {end} on {world.size} ranks: the measures are within {error:.1e} of the table")
        if not error < 1e-6:
            sys.exit(1)


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]))
