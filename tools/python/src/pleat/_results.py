"""Results as NumPy arrays."""

import html
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _plots
from ._errors import InputError
from ._jvm import java

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_ROWS_SHOWN = 100
_MOST_LABELS = 10


class Table(Mapping[str, NDArray[Any]]):
    """One of the CSV files, as an array for each column. ``pandas.DataFrame(dict(table))`` makes a data frame of it."""

    def __init__(self, table: Any) -> None:
        self._text = str(table.toString()).rstrip() if table.rows().size() <= _MOST_ROWS_SHOWN else ""
        self._columns = {
            name: np.array(list(table.texts(name)) if table.hasWords(name) else table.numbers(name))
            for name in table.columns()
        }

    def __getitem__(self, name: str) -> NDArray[Any]:
        for column, values in self._columns.items():
            if _spelt(column) == _spelt(name):
                return values
        raise KeyError(f"there is no column '{name}', only {', '.join(self)}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return self._text or f"<pleat.Table of {', '.join(self)}>"


class State:
    """Fields on a mesh."""

    def __init__(self, solution: Any) -> None:
        self._solution = solution

    def field(self, name: str) -> NDArray[np.float64]:
        """An unknown's or a data field's value at each of its nodes. A vector has a column for each component."""
        return self._by_component(name, self._solution.nodalValues)

    def nodes(self, name: str) -> NDArray[np.float64]:
        """The coordinates of each of a field's nodes, in the order of ``field``."""
        nodes = self._solution.nodes(self._field(name))
        return np.array([(node.x(), node.y(), node.z())[: node.dimension()] for node in nodes], dtype=float)

    def plot(self, name: str | None = None, ax: "Axes | None" = None) -> "Axes":
        """Colours the undeformed mesh by a quantity of the VTU files, or its norm: by default the first field."""
        if self._solution.mesh().dimension() != 2:
            raise InputError("a solid is drawn by the report, which a notebook shows, and by ParaView")
        grid = java("org.pleat.runtime.output.QuadraticGrid")(self._solution.mesh())
        results = java("org.pleat.runtime.output.NodalResults").of(self._solution, grid)
        quantities = {str(one.name()): one for one in results.quantities()}
        name = _spelt(name) if name else str(self._solution.signature().fields().get(0).name())
        if name not in quantities:
            raise InputError(f"there is no quantity '{name}', only {', '.join(quantities)}")
        components = np.array([np.array(one) for one in quantities[name].values()])
        values, label = (
            (components[0], name) if len(components) == 1 else (np.linalg.norm(components, axis=0), f"|{name}|")
        )
        points = np.array([np.array(grid.coordinates(axis)) for axis in range(2)])
        return _plots.field(ax, points, np.array(grid.connectivity()).reshape(-1, 6), values, label)

    def _by_component(self, name: str, values: Callable[[Any], Any]) -> NDArray[Any]:
        field = self._field(name)
        components = [np.array(values(field.component(i))) for i in range(field.size())]
        return np.column_stack(components) if field.vector() else components[0]

    def _field(self, name: str) -> Any:
        signature = self._solution.signature()
        fields = {str(field.name()): field for field in [*signature.fields(), *signature.data()]}
        field = fields.get(_spelt(name))
        if field is None:
            raise InputError(f"the model has no field '{name}', only {', '.join(fields)}")
        return field


class Mode(State):
    """A mode of vibration. ``omega`` is its angular frequency, which is negative if it is unstable."""

    def __init__(self, mode: Any) -> None:
        super().__init__(mode.shape())
        self.omega = float(mode.omega())

    def __repr__(self) -> str:
        return f"<pleat.Mode with omega = {self.omega:g}>"


class Step(State):
    """The state in one row of a run's ``path``. ``load`` is the path's parameter there, and ``modes`` its modes."""

    def __init__(self, step: Any) -> None:
        super().__init__(step.solution())
        self.load = float(step.load())
        self.modes = [Mode(mode) for mode in step.modes()]

    def active_bounds(self, name: str) -> NDArray[np.int32]:
        """In the order of ``field``: -1 where a field is at its min, 1 where it is at its max, and otherwise 0."""
        return self._by_component(name, self._solution.activeBounds)

    def __repr__(self) -> str:
        return f"<pleat.Step at {self.load:g}>"


class Page:
    """What a notebook shows as a page of its own."""

    def __init__(self, page: str) -> None:
        self._page = page

    def _repr_html_(self) -> str:
        return (
            f'<iframe srcdoc="{html.escape(self._page)}" sandbox="allow-scripts allow-downloads" '
            'style="width: 100%; height: 760px; border: 0"></iframe>'
        )


class Result(Page):
    """``report`` is the text of report.html, and ``warnings`` lists what was warned of."""

    def __init__(self, result: Any) -> None:
        self.report = str(result.report())
        self.warnings = [str(warning) for warning in result.warnings()]
        self._summary = str(result.summary()).rstrip()
        super().__init__(self.report)

    def __repr__(self) -> str:
        return self._summary or f"<pleat.{type(self).__name__}>"


class RunResult(Result):
    """``path``, ``critical`` and ``modes`` are those CSV files, and ``all_steps`` steps.csv. ``steps`` has states."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.path = Table(result.path())
        self.all_steps = Table(result.allSteps())
        self.critical = Table(result.critical())
        self.modes = Table(result.modes())
        self.steps = [Step(step) for step in result.steps()]

    def plot(self, y: str | None = None, x: str | None = None, *, ax: "Axes | None" = None) -> "Axes":
        """Draws one column against another: by default the first measure against the path's parameter.

        A run of one step draws its first field instead.
        """
        if not self.steps:
            raise InputError("this run has no step to draw")
        if len(self.steps) == 1 and x is None:
            return self.steps[0].plot(y, ax)
        x, y = x or next(iter(self.path)), y or _first_measure(self.path, self.steps[0])
        return _plots.curves(
            ax, x, y, [("", self.all_steps[x], self.all_steps[y], "-"), ("", self.path[x], self.path[y], "o")]
        )


class SweepResult(Result):
    """``table`` is sweep.csv, whose first columns are ``varied``. ``failures`` counts the designs that failed."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.table = Table(result.table())
        self.varied = [str(name) for name in result.varied()]
        self.failures = int(result.failures())

    def plot(self, y: str | None = None, x: str | None = None, *, ax: "Axes | None" = None) -> "Axes":
        """Draws each design's last row: by default the last column against the first varied parameter."""
        x, y = x or self.varied[0], y or list(self.table)[-2]
        designs = np.column_stack([self.table[name] for name in self.varied])
        last = np.append((designs[1:] != designs[:-1]).any(axis=1), True)
        others = [name for name in self.varied if name != x]
        labels = np.array(
            [", ".join(f"{name} = {self.table[name][row]:.4g}" for name in others) for row in range(len(last))]
        )
        groups = list(dict.fromkeys(labels))
        chosen = {"": last} if len(groups) > _MOST_LABELS else {group: last & (labels == group) for group in groups}
        ax = _plots.curves(
            ax, x, y, [(label, self.table[x][rows], self.table[y][rows], "o") for label, rows in chosen.items()]
        )
        ax.set_title("at the end of each design's path")
        return ax


class FitResult(Result):
    """``values`` and ``errors`` hold each parameter and its standard error. ``path`` is the fit to ``data``."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        table = Table(result.values())
        names = table["parameter"].tolist()
        self.values: dict[str, float] = dict(zip(names, table["value"].tolist(), strict=True))
        self.errors: dict[str, float] = dict(zip(names, table["standard_error"].tolist(), strict=True))
        self.correlations = Table(result.correlations())
        self.path = Table(result.path())
        self.data = Table(result.data())

    def plot(self, y: str | None = None, ax: "Axes | None" = None) -> "Axes":
        """Draws a measured column, by default the first, and its fit."""
        x, first = list(self.data)[:2]
        y = y or first
        return _plots.curves(
            ax, x, y, [("fit", self.path[x], self.path[y], "-"), ("data", self.data[x], self.data[y], ".k")]
        )


class DesignResult(Result):
    """``history`` is design.csv, ``values`` has the free parameters, and ``fields`` the table of each free data field.

    ``run`` is the run of the best design.
    """

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.history = Table(result.history())
        self.values = {str(name): float(value) for name, value in dict(result.values()).items()}
        self.fields = {str(name): Table(table) for name, table in dict(result.fields()).items()}
        self.run = RunResult(result.run())

    def plot(self, y: str = "objective", *, ax: "Axes | None" = None) -> "Axes":
        """Draws a column of ``history`` against the iteration, or a designed field."""
        if _spelt(y) in self.fields and self.run.steps:
            return self.run.steps[-1].plot(y, ax)
        return _plots.curves(ax, "iteration", y, [("", self.history["iteration"], self.history[y], "o-")])


def _spelt(name: object) -> str:
    """A model spells the keyboard's µ as the Greek μ."""
    return str(name).replace("µ", "μ")


def _first_measure(path: Table, step: Step) -> str:
    """Or else the last energy term."""
    columns = [name for name in path if name not in ("lowest_eigenvalue", "unstable_modes")]
    return columns[min(1 + int(step._solution.signature().terms().size()), len(columns) - 1)]
