"""Drawing with Matplotlib, which is imported only here and on first use."""

from typing import TYPE_CHECKING, Any

from numpy.typing import NDArray

from ._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The four triangles of a quadratic cell, whose corners come before its midpoints.
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]


def curves(ax: "Axes | None", x: str, y: str, lines: list[tuple[str, NDArray[Any], NDArray[Any], str]]) -> "Axes":
    """Each line has a label, its two coordinates and a format. Those without a label share a colour."""
    ax = _axes(ax)
    colour: dict[str, Any] = {}
    for label, across, up, style in lines:
        (drawn,) = ax.plot(across, up, style, label=label or None, **({} if label else colour))
        colour = colour or {"color": drawn.get_color()}
    ax.set(xlabel=x, ylabel=y)
    if any(label for label, *_ in lines):
        ax.legend()
    return ax


def field(ax: "Axes | None", points: NDArray[Any], cells: NDArray[Any], values: NDArray[Any], label: str) -> "Axes":
    ax = _axes(ax)
    triangles = cells[:, _QUARTERS].reshape(-1, 3)
    colours = ax.tripcolor(points[0], points[1], values, triangles=triangles, shading="gouraud")
    ax.figure.colorbar(colours, ax=ax, label=label)
    ax.set(xlabel="x[1]", ylabel="x[2]", aspect="equal")
    return ax


def _axes(ax: "Axes | None") -> "Axes":
    if ax is not None:
        if not hasattr(ax, "plot"):
            raise InputError(f"`ax` must be Matplotlib's axes, not {ax!r}")
        return ax
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("plot() needs Matplotlib: pip install matplotlib") from None
    return pyplot.subplots(layout="constrained")[1]
