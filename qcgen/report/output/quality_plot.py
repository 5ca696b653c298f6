"""How soon each method reaches the optimum, and how far below it stays."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from qcgen.pictures import canvas
from qcgen.report.analysis.measures import SHORTEST_SECONDS
from qcgen.report.analysis.quality import Pool
from qcgen.report.output.performance import line_style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_STEPS = 400


def paint_quality(figure: "Figure", pools: Sequence[Pool]) -> None:
    """A row of two panels for each problem."""
    problems = [list(own) for _, own in groupby(pools, lambda pool: pool.problem)]
    heights = [3.3 + 0.2 * -(-len(own) // 3) for own in problems]
    figure.set_size_inches(11.2, sum(heights))
    figure.set_layout_engine("constrained")
    parts = figure.subfigures(len(problems), 1, squeeze=False, height_ratios=heights)[:, 0]
    for part, own in zip(parts, problems, strict=True):
        soon, near = part.subplots(1, 2, sharey=True)
        times = [np.maximum(pool.seconds_to_optimum, SHORTEST_SECONDS) for pool in own]
        longest = max(run.record.wall_seconds for pool in own for run in pool.runs)
        longest = 1.3 * max(longest, 10 * SHORTEST_SECONDS)
        earliest = min(each.min(initial=longest / 10) for each in times) / 1.5
        widest = 1.05 * max(max(pool.percents_below, default=0) for pool in own) or 1
        for place, pool in enumerate(own):
            _shares(soon, times[place], len(pool.runs), (earliest, longest), place)
            _shares(near, np.array(pool.percents_below), len(pool.runs), (0, widest), place)
        soon.set(xscale="log", xlabel="seconds", ylabel="% of the runs", ylim=(-2, 103))
        soon.xaxis.set_major_formatter("{x:g}")
        soon.xaxis.set_minor_formatter("")
        near.set(xlabel="% below the optimum")
        for axes, words in ((soon, "at the optimum by then"), (near, "at most this far below")):
            axes.set_title(f"{own[0].problem}: {words}", loc="left", size=11, weight="bold")
        # A name that starts with an underscore would be left out of the legend.
        names = [f" {canvas.one_line(str(pool.method), 44)}" for pool in own]
        part.legend(soon.lines, names, loc="outside lower left", ncols=3)


def _shares(
    axes: "Axes", values: np.ndarray, runs: int, span: tuple[float, float], place: int
) -> None:
    ordered = np.sort(values)
    corners = np.unique(np.r_[span, ordered[:: len(ordered) // _MOST_STEPS + 1]])
    shares = 100 * ordered.searchsorted(corners, side="right") / runs
    axes.step(corners, shares, where="post", **line_style(place))
    axes.set_xlim(*span)
