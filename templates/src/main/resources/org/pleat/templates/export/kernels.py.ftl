<#import "parts.ftl" as parts>
<@parts.heading mark="#" first=0/>
"""The model in DOLFINx 0.11, from the kernels in kernels.c.

    V = kernels.space(mesh)
    u = kernels.rest(V)
    residual, jacobian = kernels.forms(u<#list keywords as keyword><#if keyword?is_first>, **{${keyword.name}: ...}</#if></#list>)

<#if (fields?size > 1)>
The space is mixed, with a subspace for each of FIELDS.
</#if>
<#if bending?has_content>
The forms have the interior-penalty terms, and leave the slopes on the boundary free.
On several ranks the mesh needs ghost_mode=GhostMode.shared_facet.
</#if>
"""

import ctypes
import functools
import os
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import basix
import basix.ufl
import numpy as np
from dolfinx import fem
from dolfinx.mesh import Mesh, exterior_facet_indices
from mpi4py import MPI

CELL = "${(dimension == 2)?then("triangle", "tetrahedron")}"
DIMENSION = ${dimension}
JUMP_TERMS = ${bending?has_content?then("True", "False")}
CONSTANTS = ${constants}

# The degree and the shape of each field, and the nodes that the kernels expect, times the degree.
FIELDS = [
<#list fields as field>
    (${field.degree}, ${field.shape}, ${field.nodes}),  # ${field.name}
</#list>
]

# The number of entries of each parameter.
PARAMETERS: dict[str, int] = {<#list keywords as keyword>${keyword.name}: ${keyword.size}<#sep>, </#list>}


def space(mesh: Mesh) -> fem.FunctionSpace:
    """The space of the model's fields."""
    return fem.functionspace(mesh, _element(mesh))


def rest(V: fem.FunctionSpace, /, **parameters: Any) -> fem.Function:
    """A function that holds the fields at rest."""
    c = _constants(parameters)
    ends = np.cumsum([0] + [int(np.prod(shape)) for _, shape, _ in FIELDS])

    def values(k: int, x: np.ndarray) -> np.ndarray:
        points, results = np.ascontiguousarray(x.T), np.empty((x.shape[1], ends[-1]))
        _library().pleat_rest(c[1:].ctypes, points.ctypes, results.ctypes, len(points), int(ends[-1]))
        return results[:, ends[k] : ends[k + 1]].T

    u = fem.Function(V)
    for k in range(len(FIELDS)):
        (u.sub(k) if len(FIELDS) > 1 else u).interpolate(functools.partial(values, k))
    u.x.scatter_forward()
    return u


def forms(u: fem.Function, /, **parameters: Any) -> tuple[fem.Form, fem.Form]:
    """The residual and the Jacobian at the function u, which they follow as it changes.

    A parameter that is not given has its default. One whose name Python owns may end in an
    underscore, as lambda_ does. The keyword penalty (penalty_ if the model has that name)
    is the factor of the jump terms' penalty; without it, each facet gets a stable one.
    """
    V, mesh = u.function_space, u.function_space.mesh
    if V.ufl_element() != _element(mesh) or u.x.array.dtype != np.float64:
        raise ValueError("the function must be real, and belong to kernels.space(mesh)")
    c = fem.Constant(mesh, _constants(parameters))
    cells = np.arange(mesh.topology.index_map(DIMENSION).size_local, dtype=np.int32)
    domains = {fem.IntegralType.cell: ("cell", cells)}
    if JUMP_TERMS:
        domains[fem.IntegralType.interior_facet] = ("facet", _interior_facets(mesh))

    def form(quantity: str, rank: int) -> fem.Form:
        integrals = {}
        for kind, (name, entities) in domains.items():
            kernel = getattr(_library(), f"tabulate_tensor_{name}_{quantity}")
            integrals[kind] = [(0, ctypes.cast(kernel, ctypes.c_void_p).value, entities, np.zeros(1, np.int8))]
        compiled = fem.form_cpp_class(np.float64)(
            [V._cpp_object] * rank, integrals, [u._cpp_object], [c._cpp_object], False, [], mesh._cpp_object
        )
        return fem.Form(compiled)

    return form("residual", 1), form("tangent", 2)


def _element(mesh: Mesh) -> Any:
    geometry = mesh.ufl_domain().ufl_coordinate_element()
    if (mesh.topology.cell_name(), mesh.geometry.dim, geometry.degree) != (CELL, DIMENSION, 1):
        raise ValueError(f"the mesh must have straight-sided cells of the type {CELL}, in {DIMENSION} dimensions")
    if mesh.geometry.x.dtype != np.float64:
        raise ValueError("the mesh must have coordinates in double precision")
    elements = []
    for degree, shape, nodes in FIELDS:
        scalar = basix.ufl.element("P", CELL, degree, lagrange_variant=basix.LagrangeVariant.equispaced)
        if not np.allclose(degree * scalar.basix_element.points, nodes):
            raise RuntimeError("this version of Basix orders an element's nodes in another way")
        elements.append(basix.ufl.blocked_element(scalar, shape) if shape else scalar)
    return basix.ufl.mixed_element(elements) if len(elements) > 1 else elements[0]


def _interior_facets(mesh: Mesh) -> np.ndarray:
    """Both cells of each interior facet that this rank owns, each with the facet's number in it."""
    topology = mesh.topology
    topology.create_connectivity(DIMENSION - 1, DIMENSION)
    topology.create_connectivity(DIMENSION, DIMENSION - 1)
    owned = np.arange(topology.index_map(DIMENSION - 1).size_local, dtype=np.int32)
    inner = np.setdiff1d(owned, exterior_facet_indices(topology))
    sides = np.diff(topology.connectivity(DIMENSION - 1, DIMENSION).offsets)[inner]
    if mesh.comm.allreduce(bool(np.any(sides != 2)), MPI.LOR):
        raise ValueError("jump terms need a mesh with ghost_mode=GhostMode.shared_facet")
    return fem.compute_integration_domains(fem.IntegralType.interior_facet, topology, inner)


def _constants(keywords: dict[str, Any]) -> np.ndarray:
    """The array c of the kernels."""
    keywords = dict(keywords)
    penalty = keywords.pop("penalty_" if "penalty" in PARAMETERS else "penalty", None)
    if penalty is not None and not penalty > 0:
        raise ValueError(f"the penalty must be positive, but is {penalty}")
    given = []
    for name, size in PARAMETERS.items():
        value = keywords.pop(name if name in keywords or name + "_" in PARAMETERS else name + "_", None)
        if value is not None and (np.size(value) != size or not np.all(np.isfinite(value))):
            raise ValueError(f"{name} must be {'a number' if size == 1 else f'{size} numbers'}, but is {value}")
        given += [np.nan] * size if value is None else list(np.ravel(value))
    if keywords:
        raise TypeError(f"the model has no parameter {', '.join(keywords)}; it has {', '.join(PARAMETERS)}")
    c = np.array([penalty or 0, *given, *[0] * CONSTANTS], dtype=np.float64)
    values, defaults = c[1 : 1 + len(given)], np.empty(len(given))
    # A default may follow other defaults, so each round settles at least one more.
    for _ in given:
        _library().pleat_defaults(values.ctypes, defaults.ctypes)
        values[:] = np.where(np.isnan(given), defaults, given)
    _library().pleat_prepare(c.ctypes)
    return c


@functools.cache
def _library() -> ctypes.CDLL:
    """Compiles kernels.c with CC and CFLAGS. Each rank does that for its own processor."""
    compiler = shlex.split(os.environ.get("CC", "cc"))
    options = ["-O2", "-march=native", *shlex.split(os.environ.get("CFLAGS", ""))]
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder, "kernels.so")
        source = Path(__file__).with_name("kernels.c")
        subprocess.run([*compiler, *options, "-shared", "-fPIC", "-o", library, source, "-lm"], check=True)
        return ctypes.CDLL(str(library))
