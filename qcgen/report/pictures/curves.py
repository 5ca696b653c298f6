"""A graph's two density curves, and what connectedness costs."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers
from qcgen.report.pictures import canvas
from qcgen.text import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_VECTOR_POINTS = 1500


class KnownCurve(NamedTuple):
    """For k = 0..n, the most edges found and a bound on them; NaN where nothing is known."""

    edges: NDArray[np.float64]
    bound: NDArray[np.float64]

    @property
    def open(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.edges) & (self.edges != self.bound)


@dataclass(frozen=True)
class Curves:
    """e(k) and c(k) of one graph, as far as they are known."""

    unconnected: KnownCurve
    connected: KnownCurve | None

    @classmethod
    def from_answers(cls, answers: Answers) -> "Curves":
        series = [
            KnownCurve(*(np.where(curve.edges < 0, np.nan, v) for v in (curve.edges, curve.bound)))
            for curve in (answers.unconnected, answers.connected)
            if curve is not None
        ]
        return cls(series[0], series[1] if len(series) > 1 else None)

    def loss(self) -> NDArray[np.float64]:
        """The share of e(k) that a connected set is proved to miss; NaN where unknown."""
        if self.connected is None:
            return np.full(len(self.unconnected.edges), np.nan)
        edges = self.unconnected.edges
        share = (edges - self.connected.bound).clip(0) / edges.clip(1)
        return np.where(np.isnan(self.connected.edges), np.nan, share)

    def worst_size(self) -> int | None:
        """The k at which connectedness is proved to cost the largest share of edges."""
        loss = np.nan_to_num(self.loss())
        return int(loss.argmax()) if loss.any() else None

    def summary(self) -> str:
        """One sentence on what connectedness costs, as far as that is proved."""
        unsettled = self.unconnected.open
        if self.connected is not None:
            unsettled = unsettled | self.connected.open
        tail = f"; {count(int(unsettled.sum()), 'value')} open." if unsettled.any() else "."
        loss = self.loss()[2:]
        if np.isnan(loss).all():
            return f"The most edges on k vertices, as a share of all pairs{tail}"
        compared = count(int((~np.isnan(loss)).sum()), "value")
        if (worst := self.worst_size()) is None:
            verb = (
                "is not shown to cost edges at any" if unsettled.any() else "costs no edge at any"
            )
            return f"Connectedness {verb} of {compared} of k{tail}"
        verb = "provably costs" if unsettled.any() else "costs"
        return (
            f"Connectedness {verb} edges at {(loss > 0).sum():,} of {compared} of k, "
            f"most at k = {worst:,} ({100 * loss[worst - 2]:.2g}%){tail}"
        )


def paint_curves(figure: "Figure", name: str, curves: Curves) -> None:
    """Density against k, with the loss beneath where there is one."""
    worst = curves.worst_size()
    figure.set_size_inches(8.4, 4.1 if worst is None else 5.3)
    canvas.heading(figure, 0.085, canvas.one_line(name, 60), curves.summary())
    if worst is None:
        lowest = top = figure.add_axes((0.085, 0.13, 0.885, 0.66))
    else:
        top = figure.add_axes((0.085, 0.38, 0.885, 0.46))
        lowest = figure.add_axes((0.085, 0.10, 0.885, 0.23))
        _paint_loss(lowest, curves.loss(), worst)
        _size_axis(top, len(curves.unconnected.edges) - 1)
        top.tick_params(labelbottom=False)
    _size_axis(lowest, len(curves.unconnected.edges) - 1)
    lowest.set_xlabel("vertices, k")
    _paint_curve(top, curves.unconnected, "any set, e(k)", canvas.UNCONNECTED, 3.4)
    if curves.connected is not None:
        _paint_curve(top, curves.connected, "connected, c(k)", canvas.CONNECTED, 1.5)
    top.set(ylim=(0, 1.05), ylabel="density, γ")
    if top.get_legend_handles_labels()[0]:
        top.legend(loc="best" if len(curves.unconnected.edges) < 60 else "upper right")


def _size_axis(axes: "Axes", n: int) -> None:
    from matplotlib import ticker

    if n > 40:
        axes.set_xscale("log")
        steps = (1, 2, 5) if n < 20_000 else (1, 3)
        axes.xaxis.set_major_locator(ticker.LogLocator(subs=steps))
        axes.xaxis.set_minor_locator(ticker.NullLocator())
    else:
        axes.xaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.0f}"))
    axes.set_xlim(1.8, max(n, 3) * 1.03)


def _paint_curve(axes: "Axes", series: KnownCurve, label: str, colour: str, width: float) -> None:
    sizes = np.arange(len(series.edges))[2:]
    pairs = sizes * (sizes - 1) / 2
    found, known = series.edges[2:] / pairs, ~np.isnan(series.edges[2:])
    if not known.any():
        return
    # Sampled values are dots: a line would claim to know what lies between them.
    whole = len(sizes) > 1 and known.sum() > 1 and (np.diff(sizes[known]) == 1).all()
    style = "-" if whole else "o"
    axes.plot(sizes, found, style, color=colour, lw=width, markersize=2 * width + 1, label=label)
    if (unsettled := series.bound[2:] > series.edges[2:]).any():
        ceiling = np.minimum(series.bound[2:] / pairs, 1)
        axes.vlines(
            sizes[unsettled],
            found[unsettled],
            ceiling[unsettled],
            color=colour,
            alpha=0.3,
            label="open, up to its bound",
            rasterized=bool(unsettled.sum() > _MOST_VECTOR_POINTS / 3),
        )


def _paint_loss(axes: "Axes", loss: NDArray[np.float64], worst: int) -> None:
    percent = 100 * np.nan_to_num(loss)
    # Equal neighbours are one step, which keeps the file small.
    changes = np.flatnonzero(np.diff(percent[1:], prepend=-1)) + 1
    axes.stairs(
        percent[changes],
        np.r_[changes, len(loss)] - 0.5,
        fill=True,
        color=canvas.CONNECTED,
        alpha=0.55,
        rasterized=len(changes) > _MOST_VECTOR_POINTS,
    )
    axes.plot([worst], [percent[worst]], "o", color=canvas.CONNECTED, markersize=4)
    place = (worst, percent[worst])
    text = f"k = {worst:,}"
    axes.annotate(text, place, (0, 5), textcoords="offset points", ha="center", size=8.5)
    axes.set(ylim=(0, 1.35 * percent[worst]), ylabel="edges lost, %")
    axes.locator_params(axis="y", nbins=4)
