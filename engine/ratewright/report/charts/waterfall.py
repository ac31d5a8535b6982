"""Draws a waterfall chart as SVG. Its bars are horizontal, so that each step's name can be read in full."""

from __future__ import annotations

import textwrap
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from ratewright.report.charts.exhibit_charts import PAGE_INCHES, printable, svg_of
from ratewright.report.grids import figure_text
from ratewright.report.model import Picture
from ratewright.values.formatting import Show, shown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TOTAL, RISE, FALL = "#1f4e79", "#d98324", "#5b9279"
_LEFT_INCHES, _BAR_INCHES = 2.6, 0.27


class Bar(NamedTuple):
    name: str
    start: float | None  # None for a total, which starts at zero
    end: float
    label: str


def waterfall(title: str, bars: list[Bar], show: Show) -> Picture:
    svg = svg_of(lambda: _draw(title, bars, show))
    return Picture(svg, f"{title}. {'; '.join(f'{bar.name}: {bar.label}' for bar in bars)}")


def _draw(title: str, bars: list[Bar], show: Show) -> Figure:
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    height = 0.65 + _BAR_INCHES * len(bars)
    figure = Figure(figsize=(PAGE_INCHES, height))
    left = _LEFT_INCHES / PAGE_INCHES
    axes = figure.add_axes((left, 0.3 / height, 0.98 - left, 1 - 0.65 / height))
    ends = [bar.end for bar in bars]
    low, high = min(ends), max(ends)
    # Levels far from zero would hide the steps between them, so such an axis starts near the lowest.
    floor = low - (high - low) if low > 2 * (high - low) > 0 and not show.is_percent else 0
    low, high = min(low, floor), max(high, floor)
    room = (high - low) or 0.01
    for place, bar in enumerate(bars):
        start = floor if bar.start is None else bar.start
        color = TOTAL if bar.start is None else RISE if bar.end > start else FALL
        axes.barh(place, bar.end - start, 0.62, left=start, color=color)
        weight = "bold" if bar.start is None else "normal"
        axes.text(max(start, bar.end) + room * 0.012, place, bar.label, va="center", weight=weight)
        if place + 1 < len(bars):
            axes.plot([bar.end] * 2, [place - 0.31, place + 1.31], color="#555555", linewidth=0.5)
    axes.axvline(floor, color="#444444", linewidth=0.6)
    axes.set_xlim(low - room * 0.03 if low < floor else low, high + room * 0.14)
    axes.set_ylim(len(bars) - 0.45, -0.55)
    axes.set_yticks(range(len(bars)), [textwrap.fill(printable(bar.name, 90), 46) for bar in bars])
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    first, last = axes.get_xlim()
    ticks = [tick for tick in MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(first, last) if first <= tick <= last]
    axes.set_xticks(ticks, [figure_text(shown(Fraction(tick), show)) for tick in ticks])
    axes.xaxis.grid(color="#e2e2e2", linewidth=0.5)
    figure.text(0.05 / PAGE_INCHES, 1 - 0.06 / height, printable(title, 105), va="top", weight="bold", size=7.5)
    return figure
