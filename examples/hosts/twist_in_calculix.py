"""Twists a block in CalculiX, with its own neo-Hookean law and with the exported one, and compares the two.

pleat export rubber.energy --to calculix --out exported
python twist_in_calculix.py CCX, where CCX was built with exported/umat_user.f
"""

import itertools
import math
import subprocess
import sys
import tempfile
from pathlib import Path

CELLS = (8, 4, 4)
STEPS = 5
ANGLE = 1.25
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
BUILT_IN = "*HYPERELASTIC, NEO HOOKE\n0.5, 0.2"
EXPORTED = "*USER MATERIAL, CONSTANTS=2\n0.5, 0.2, 0.0"


def deck(name: str, material: str) -> str:
    grid = list(itertools.product(*(range(count + 1) for count in CELLS)))
    number = {place: index + 1 for index, place in enumerate(grid)}
    lines = ["*NODE, NSET=NALL"]
    lines += [f"{number[i, j, k]}, {i / 4}, {j / 4 - 0.5}, {k / 4 - 0.5}" for i, j, k in grid]
    lines.append("*ELEMENT, TYPE=C3D8, ELSET=EALL")
    for index, (i, j, k) in enumerate(itertools.product(*map(range, CELLS)), 1):
        lines.append(", ".join(map(str, [index] + [number[i + a, j + b, k + c] for a, b, c in CORNERS])))
    lines += [f"*MATERIAL, NAME={name}", material, f"*SOLID SECTION, ELSET=EALL, MATERIAL={name}", "*BOUNDARY"]
    lines += [f"{number[place]}, 1, 3" for place in grid if place[0] == 0]
    for step in range(1, STEPS + 1):
        cos, sin = math.cos(ANGLE * step / STEPS) - 1, math.sin(ANGLE * step / STEPS)
        # Without these tolerances, CalculiX stops at a residual of half a percent.
        lines += ["*STEP, NLGEOM", "*CONTROLS, PARAMETERS=FIELD", "1e-8, 1e-8", "*STATIC", "1.0, 1.0", "*BOUNDARY"]
        for place in (place for place in grid if place[0] == CELLS[0]):
            y, z = place[1] / 4 - 0.5, place[2] / 4 - 0.5
            for axis, value in enumerate([0, cos * y - sin * z, sin * y + cos * z], 1):
                lines.append(f"{number[place]}, {axis}, {axis}, {value:.12f}")
        lines += ["*NODE PRINT, NSET=NALL", "U", "*EL PRINT, ELSET=EALL", "S", "*END STEP"]
    return "\n".join(lines) + "\n"


def solve(program: Path, name: str, material: str) -> tuple[dict[str, list[float]], int]:
    """The displacements and the stresses of all steps, and the number of Newton iterations."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "block.inp").write_text(deck(name, material))
        subprocess.run([program, "block"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        rows = [line.split() for line in Path(folder, "block.dat").read_text().splitlines()]
        iterations = [line.split() for line in Path(folder, "block.cvg").read_text().splitlines()]
    rows = [row for row in rows if row and row[0].isdigit()]
    results = {
        "displacements": [float(word) for row in rows if len(row) == 4 for word in row[1:]],
        "stresses": [float(word) for row in rows if len(row) == 8 for word in row[2:]],
    }
    return results, sum(1 for row in iterations if row and row[0].isdigit())


def main(program: Path) -> None:
    expected, allowed = solve(program, "RUBBER", BUILT_IN)
    found, taken = solve(program, "USER_RUBBER", EXPORTED)
    print(f"Newton iterations: {taken} with the exported law, and {allowed} with the built-in one")
    good = STEPS <= taken <= allowed and len(found["stresses"]) == STEPS * math.prod(CELLS) * 8 * 6
    for name, values in expected.items():
        error = max(abs(a - b) for a, b in zip(found[name], values, strict=True)) / max(map(abs, values))
        print(f"the {name} agree to {error:.1e}")
        good = good and error < 1e-5
    sys.exit(0 if good else 1)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
