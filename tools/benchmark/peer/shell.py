"""Koiter's shell in DOLFINx: a pinned paraboloid cap under a load. Usage: [mpiexec -n 2] shell.py MESH

The mesh is a text file of Gmsh 2.2. The discrete problem is that of ../cap.toml.
"""

import json
import sys
from pathlib import Path
from typing import Any

import basix.ufl
import numpy as np
import ufl
from dolfinx import fem
from dolfinx import mesh as dmesh
from dolfinx.fem.petsc import NonlinearProblem
from origami_fx import COMM, JIT

E, NU, T, PENALTY, LOADS = 1.0, 0.3, 0.02, 2e-4, (2e-4, 4e-4, 6e-4)


def read(file: Path) -> dmesh.Mesh:
    lines = file.read_text().splitlines()
    nodes, cells = (
        [row.split() for row in lines[lines.index(f"${key}") + 2 : lines.index(f"$End{key}")]]
        for key in ("Nodes", "Elements")
    )
    mine = None if COMM.rank == 0 else 0
    return dmesh.create_mesh(
        COMM,
        np.array([row[-3:] for row in cells], np.int64)[:mine] - 1,
        ufl.Mesh(basix.ufl.element("P", "triangle", 1, shape=(2,))),
        np.array([row[1:3] for row in nodes], float)[:mine],
        partitioner=dmesh.create_cell_partitioner(dmesh.GhostMode.shared_facet, 2),
    )


def forms(gradient: Any, hessian: Any) -> tuple[Any, Any]:
    """A surface's first and second fundamental form."""
    metric = gradient.T * gradient
    normal = ufl.cross(gradient[:, 0], gradient[:, 1]) / ufl.sqrt(ufl.det(metric))
    return metric, ufl.dot(normal, hessian)


def main(file: Path) -> None:
    mesh = read(file)
    V = fem.functionspace(mesh, basix.ufl.element("P", "triangle", 3, shape=(3,)))
    u, v, x, load = fem.Function(V), ufl.TestFunction(V), ufl.SpatialCoordinate(mesh), fem.Constant(mesh, 0.0)
    tangents = ufl.grad(ufl.as_vector([x[0], x[1], -ufl.dot(x, x) / 4]))
    hessian = ufl.variable(ufl.grad(ufl.grad(u)))
    a0, b0 = forms(tangents, ufl.grad(tangents))
    a, b = forms(tangents + ufl.grad(u), ufl.grad(tangents) + hessian)

    def quadratic(change: Any) -> Any:
        raised = ufl.inv(a0) * change
        return E / (1 - NU**2) * (NU * ufl.tr(raised) ** 2 + (1 - NU) * ufl.tr(raised * raised))

    membrane = T / 2 * quadratic((a - a0) / 2) * ufl.sqrt(ufl.det(a0))
    density = membrane + T**3 / 24 * quadratic(b - b0) * ufl.sqrt(ufl.det(a0))
    dx, dS = (measure(metadata={"quadrature_degree": 6}) for measure in (ufl.dx, ufl.dS))
    slope, moment = ufl.jump(ufl.grad(v)), ufl.dot(ufl.avg(ufl.diff(density, hessian)), ufl.FacetNormal(mesh)("+"))
    residual = ufl.derivative(density * dx, u, v) - load * v[2] * dx
    residual += ufl.inner(PENALTY / ufl.FacetArea(mesh)("+") * ufl.jump(ufl.grad(u)) - moment, slope) * dS

    mesh.topology.create_connectivity(1, 2)
    rim = fem.locate_dofs_topological(V, 1, dmesh.exterior_facet_indices(mesh.topology))
    problem = NonlinearProblem(
        residual,
        u,
        bcs=[fem.dirichletbc(np.zeros(3), rim, V)],
        jit_options=JIT,
        petsc_options_prefix="cap_",
        petsc_options={
            "snes_linesearch_type": "none",
            "snes_rtol": 1e-9,
            "snes_error_if_not_converged": True,
            "ksp_type": "preonly",
            "pc_type": "lu",
            "pc_factor_mat_solver_type": "mumps",
        },
    )
    for load.value in LOADS:
        problem.solve()
    energy = COMM.allreduce(fem.assemble_scalar(fem.form(membrane * dx)))
    if COMM.rank == 0:
        print(json.dumps({"unknowns": 3 * V.dofmap.index_map.size_global, "membrane": energy}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
