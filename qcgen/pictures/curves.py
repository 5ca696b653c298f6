"""A graph's two density curves, and what connectedness costs."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers, Curve
from qcgen.graphs.weights import Weights
from qcgen.pictures import canvas, style
from qcgen.text import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_VECTOR_POINTS = 1500


class KnownCurve(NamedTuple):
    """For k = 0..n, the most edges (or units of weight) found, and a bound; NaN where unknown."""

    edges: NDArray[np.float64]
    bound: NDArray[np.float64]

    @classmethod
    def of(cls, curve: Curve) -> "KnownCurve":
        return cls(*(np.where(curve.edges < 0, np.nan, v) for v in (curve.edges, curve.bound)))

    @property
    def open(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.edges) & (self.edges != self.bound)


@dataclass(frozen=True)
class Curves:
    """The best values of any sets and of connected sets in one graph, as far as they are known."""

    unconnected: KnownCurve | None
    connected: KnownCurve | None
    weights: Weights | None = None
    """The graph's, where the values are weights."""

    @classmethod
    def from_answers(cls, answers: Answers, weights: Weights | None = None) -> "Curves":
        connected = None if answers.connected is None else KnownCurve.of(answers.connected)
        return cls(KnownCurve.of(answers.unconnected), connected, weights)

    @property
    def known(self) -> list[KnownCurve]:
        return [curve for curve in (self.unconnected, self.connected) if curve is not None]

    @property
    def vertices(self) -> int:
        return len(self.known[0].edges) - 1

    def loss(self) -> NDArray[np.float64]:
        """The share of the best value that every connected set misses; NaN where unknown."""
        if self.unconnected is None or self.connected is None:
            return np.full(self.vertices + 1, np.nan)
        edges = self.unconnected.edges
        share = (edges - self.connected.bound).clip(0) / edges.clip(1)
        return np.where(np.isnan(self.connected.edges), np.nan, share)

    def worst_size(self) -> int | None:
        """The k at which connectedness is known to cost the largest share of edges."""
        loss = np.nan_to_num(self.loss())
        return int(loss.argmax()) if loss.any() else None

    def summary(self) -> str:
        """One sentence on what connectedness costs, as far as that is known."""
        unsettled = np.any([curve.open for curve in self.known], axis=0)
        noun, one = ("edges", "edge") if self.weights is None else ("weight", "weight")
        tail = (
            f"; {count(int(unsettled.sum()), 'value')} open (shaded)." if unsettled.any() else "."
        )
        loss = self.loss()[2:]
        if np.isnan(loss).all():
            share = "as a share of all pairs" if self.weights is None else "for each pair of them"
            return f"The most {noun} on k vertices, {share}{tail}"
        compared = count(int((~np.isnan(loss)).sum()), "value")
        if (worst := self.worst_size()) is None:
            verb = f"is not shown to cost {noun}" if unsettled.any() else f"costs no {one}"
            return f"Connectedness {verb} at any of {compared} of k{tail}"
        verb = "is known to cost" if unsettled.any() else "costs"
        return (
            f"Connectedness {verb} {noun} at {(loss > 0).sum():,} of {compared} of k, "
            f"most at k = {worst:,} ({100 * loss[worst - 2]:.2g}%){tail}"
        )


def paint_curves(figure: "Figure", title: str, curves: Curves) -> None:
    """Density against k, with the loss beneath where there is one."""
    worst = curves.worst_size()
    heading = canvas.Heading.of(title, [(curves.summary(), style.MUTED)], 7.5)
    below = 0.55 if worst is None else 2.0
    height = below + 2.6 + heading.height + 0.1
    figure.set_size_inches(8.4, height)
    heading.paint(figure, 0.085)
    lowest = top = figure.add_axes((0.085, below / height, 0.885, 2.6 / height))
    if worst is not None:
        lowest = figure.add_axes((0.085, 0.55 / height, 0.885, 1.2 / height))
        _paint_loss(lowest, curves.loss(), worst)
        lowest.set_ylabel(f"{'edges' if curves.weights is None else 'weight'} lost, %")
        _size_axis(top, curves.vertices)
        top.tick_params(labelbottom=False)
    _size_axis(lowest, curves.vertices)
    lowest.set_xlabel("vertices, k")
    unit = 1.0 if curves.weights is None else 10.0**-curves.weights.places
    if curves.unconnected is not None:
        _paint_curve(top, curves.unconnected, unit, "any set", style.UNCONNECTED, 3.4)
    if curves.connected is not None:
        _paint_curve(top, curves.connected, unit, "connected", style.CONNECTED, 1.5)
    if curves.weights is None:
        top.set(ylim=(0, 1.05), ylabel="density, γ")
    else:
        top.set(ylim=(0, None), ylabel="mean weight of a pair")
    if top.get_legend_handles_labels()[0]:
        # The best place takes long to find among many points, and a large graph's is known.
        top.legend(loc="best" if curves.vertices < 1000 else "upper right")


def paint_sizes(
    figure: "Figure", title: str, gammas: NDArray[np.float64], sizes: KnownCurve, connected: bool
) -> None:
    """The largest size against γ. Here `sizes` has an entry for each γ, and counts vertices."""
    from matplotlib import ticker

    note = "The most vertices of which at least the share γ of all pairs are edges."
    heading = canvas.Heading.of(title, [(note, style.MUTED)], 7.5)
    height = 3.25 + heading.height
    figure.set_size_inches(8.4, height)
    heading.paint(figure, 0.085)
    axes = figure.add_axes((0.085, 0.55 / height, 0.885, 2.6 / height))
    colour = style.CONNECTED if connected else style.UNCONNECTED
    axes.plot(gammas[~sizes.open], sizes.edges[~sizes.open], "o", ms=4, color=colour)
    if sizes.open.any():
        gaps = (gammas[sizes.open], sizes.edges[sizes.open], sizes.bound[sizes.open])
        axes.vlines(*gaps, lw=4, color=colour, alpha=0.25, label="open, up to its bound")
        axes.legend(loc="upper right")
    axes.set(xlabel="density, γ", ylabel="vertices", ylim=(0, None))
    axes.yaxis.set_major_locator(ticker.MaxNLocator(integer=True))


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


def _paint_curve(
    axes: "Axes", curve: KnownCurve, unit: float, name: str, colour: str, width: float
) -> None:
    """Optimal values as a line, and open ones as a band from the best found up to the bound."""
    sizes = np.arange(len(curve.edges))[2:]
    found, bound = (unit * values[2:] / (sizes * (sizes - 1) / 2) for values in curve)
    unsettled = curve.open[2:]
    optimal = ~np.isnan(found) & ~unsettled
    if optimal.any():
        # A value with no optimal neighbour is a dot: a line would claim to know what lies between.
        alone = optimal & ~np.r_[False, optimal[:-1]] & ~np.r_[optimal[1:], False]
        dots: dict[str, Any] = {"marker": "o", "markevery": alone.tolist()} if alone.any() else {}
        line = np.where(optimal, found, np.nan)
        axes.plot(sizes, line, color=colour, lw=width, ms=2 * width + 1, label=name, **dots)
    if not unsettled.any():
        return
    # The band tapers to the optimal values beside it. Any other open value is a bar.
    beside = np.r_[False, unsettled[:-1]] | np.r_[unsettled[1:], False]
    band = (unsettled | (optimal & beside)) & ~np.isnan(bound)
    bars = unsettled & ~(band & (np.r_[False, band[:-1]] | np.r_[band[1:], False]))
    look: dict[str, Any] = {"color": colour, "alpha": 0.25}
    look["rasterized"] = bool(unsettled.sum() > _MOST_VECTOR_POINTS / 3)
    label = f"{name}, open"
    axes.fill_between(sizes, found, bound, where=band.tolist(), lw=0.6, label=label, **look)
    if bars.any():
        axes.vlines(sizes[bars], found[bars], np.fmax(bound, found)[bars], lw=5, **look)
        axes.plot(sizes[bars], found[bars], "o", ms=2 * width + 1, mfc="none", color=colour)


def _paint_loss(axes: "Axes", loss: NDArray[np.float64], worst: int) -> None:
    percent = 100 * np.nan_to_num(loss)
    # Equal neighbours are one step, which keeps the file small.
    changes = np.flatnonzero(np.diff(percent[1:], prepend=-1)) + 1
    axes.stairs(
        percent[changes],
        np.r_[changes, len(loss)] - 0.5,
        fill=True,
        color=style.CONNECTED,
        alpha=0.55,
        rasterized=len(changes) > _MOST_VECTOR_POINTS,
    )
    axes.plot([worst], [percent[worst]], "o", color=style.CONNECTED, markersize=4)
    place = (worst, percent[worst])
    text = f"k = {worst:,}"
    axes.annotate(text, place, (0, 5), textcoords="offset points", ha="center", size=8.5)
    axes.set(ylim=(0, 1.35 * percent[worst]))
    axes.locator_params(axis="y", nbins=4)
