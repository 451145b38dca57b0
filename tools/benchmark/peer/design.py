"""Designs a Miura sheet's rest angles, by a discrete adjoint and SciPy's L-BFGS-B. Prints one JSON line.

Usage: design.py CELLS OBJECTIVE. It stops at the first design whose objective is below that.
"""
import json
import sys
import numpy as np
import ufl
from dolfinx import fem
from dolfinx.fem import petsc
from scipy.optimize import minimize
from origami_fx import Sheet

cells, enough = int(sys.argv[1]), float(sys.argv[2])
FOLD, LOAD, SMOOTHING, BOUNDS = 1.0, 0.05, 1e-5, (-0.5, 0.8)


def actuated(sheet, t, g, II):
    sheet.rest_angle = fem.Function(sheet.W)
    return FOLD * (t - sheet.rest_angle) ** 2


sheet = Sheet("miura", cells, 3, d3=0, bending=actuated)
sheet.hold(sheet.pins(0.2))
(a, b), x, rest = sheet.size, ufl.SpatialCoordinate(sheet.mesh), sheet.rest_angle
dx = ufl.dx(metadata={"quadrature_degree": 4})
target = 0.12 * (1 - (2 * x[0] / a - 1) ** 2)
misfit = (sheet.z[2] - target) ** 2 / (a * b) * dx
J = misfit + SMOOTHING * ufl.inner(ufl.grad(rest), ufl.grad(rest)) * dx
adjoint = fem.Function(sheet.Z)
lagrangian = J - FOLD * 2 * (sheet.z[3] - rest) * adjoint[3] * dx
value, by_state, by_design = map(fem.form, (J, ufl.derivative(J, sheet.z), ufl.derivative(lagrangian, rest)))
history = []
sheet.walk(lambda to: setattr(sheet.c["load"], "value", to), 0, LOAD, 2)


def evaluate(angles):
    before = rest.x.array.copy()
    sheet.walk(lambda s: np.copyto(rest.x.array, before + s * (angles - before)), 0, 1)
    sheet.A.zeroEntries()
    petsc.assemble_matrix(sheet.A, sheet.J, bcs=sheet.bcs)
    sheet.A.assemble()
    right = petsc.assemble_vector(by_state)
    petsc.set_bc(right, sheet.bcs, alpha=0.0)
    sheet.ksp.solveTranspose(right, adjoint.x.petsc_vec)
    history.append(fem.assemble_scalar(value))
    return history[-1] / history[0], fem.assemble_vector(by_design).array / history[0]


def stop_if_done(_):
    if min(history) < enough:
        raise StopIteration


minimize(evaluate, rest.x.array.copy(), jac=True, method="L-BFGS-B", bounds=[BOUNDS] * len(rest.x.array),
         options=dict(maxfun=400, ftol=1e-10, gtol=1e-9), callback=stop_if_done)
print(json.dumps(dict(first=history[0], best=min(history), evaluations=len(history))))
