"""Performance profiles (Dolan and Moré 2002)."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qcgen.pictures import canvas, style
from qcgen.report.analysis.measures import Contest
from qcgen.report.analysis.runs import Method
from qcgen.text import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLOURS = (style.CONNECTED, style.UNCONNECTED, "#12946f", "#b8509a", style.INK, "#d4a800")
_DASHES = ("-", (0, (5, 1.5)), (0, (1, 1)), "-.", (0, (2.5, 1.5)))
_MOST_STEPS = 400
_PANEL_WIDTH, _PLOT_HEIGHT, _LEGEND_LINE = 5.6, 3.6, 0.2


def line_style(place: int) -> dict[str, Any]:
    """The look of a method. Dashes let a line show through another that lies on it."""
    return {
        "lw": 1.7,
        "color": _COLOURS[place % len(_COLOURS)],
        "ls": _DASHES[place % len(_DASHES)],
    }


def profile_steps(ratios: NDArray[np.float64], end: float) -> tuple[np.ndarray, np.ndarray]:
    """Factors from 1 to `end`, and the percentage of instances solved within each of the best."""
    finite = np.sort(ratios[np.isfinite(ratios)])
    corners = finite if len(finite) <= _MOST_STEPS else np.geomspace(1, end, _MOST_STEPS)
    factors = np.unique(np.r_[1, corners, end])
    return factors, 100 * np.searchsorted(finite, factors, side="right") / len(ratios)


def paint_profiles(figure: "Figure", contests: Sequence[Contest], among: Sequence[Contest]) -> None:
    """A panel for each contest, two to a row. A method keeps its look in all that it is `among`."""
    across = min(len(contests), 2)
    down = -(-len(contests) // across)
    legend = _LEGEND_LINE * max(-(-len(c.methods) // _legend_columns(c)) for c in contests)
    cell = _PLOT_HEIGHT + legend
    width, height = _PANEL_WIDTH * across, cell * down
    figure.set_size_inches(width, height)
    for place, contest in enumerate(contests):
        row, column = divmod(place, across)
        left, bottom = column * _PANEL_WIDTH + 0.7, height - (row + 1) * cell + legend + 0.7
        box = (left / width, bottom / height, 4.65 / width, 2.45 / height)
        rivals = {m for other in among if other.problem is contest.problem for m in other.methods}
        _paint_profile(figure.add_axes(box), contest, sorted(rivals))


def _legend_columns(contest: Contest) -> int:
    return 2 if max(len(str(method)) for method in contest.methods) <= 27 else 1


def _paint_profile(axes: "Axes", contest: Contest, rivals: list[Method]) -> None:
    from matplotlib import ticker

    ratios = contest.ratios()
    end = 1.3 * ratios[np.isfinite(ratios)].max(initial=2)
    lines = []
    for place, row in zip(map(rivals.index, contest.methods), ratios, strict=True):
        lines += axes.step(*profile_steps(row, end), where="post", **line_style(place))
    axes.set(xscale="log", xlim=(1, end), ylim=(-2, 103))
    axes.set(xlabel="time, as a multiple of the fastest", ylabel="% solved")
    axes.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if end < 800 else (1,)))
    axes.xaxis.set_minor_locator(ticker.NullLocator())
    axes.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.0f}"))
    axes.set_title(f"{contest.problem}, {contest.range}", loc="left", size=11, weight="bold", y=1)
    axes.set_title(count(contest.instances, "instance"), loc="right", size=9, color=style.MUTED)
    # A name that starts with an underscore would be left out of the legend.
    names = [f" {canvas.one_line(str(method), 62)}" for method in contest.methods]
    columns = _legend_columns(contest)
    axes.legend(lines, names, loc="upper left", bbox_to_anchor=(-0.02, -0.19), ncols=columns)
