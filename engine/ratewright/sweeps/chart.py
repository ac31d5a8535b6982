"""Draws a sweep as a chart, with a panel for each figure. The x-axis is the setting that takes the most values."""

from __future__ import annotations

import io
import math
from collections import defaultdict
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from ratewright.analysis.sweep.figures import Shown
from ratewright.analysis.sweep.grid import OK, WARNS, Sweep
from ratewright.problems import cannot_run
from ratewright.report.charts.exhibit_charts import COLORS, chart_style, printable
from ratewright.values.formatting import Show, shown
from ratewright.values.kinds import Type

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Each format leaves out the metadata that would make two runs differ.
_METADATA = {".png": {"Software": None}, ".svg": {"Date": None, "Creator": None}, ".pdf": {"CreationDate": None}}
_MOST_PANELS = 6
_MOST_LABELS = 11
_LARGEST = 10**100


def check_chart_name(path: Path) -> None:
    if path.suffix.lower() not in _METADATA:
        raise cannot_run(f"cannot tell what kind of picture {path} is", "End its name with .png, .svg or .pdf.")


def chart_bytes(sweep: Sweep, title: str, path: Path) -> bytes:
    from matplotlib.figure import Figure

    cells = [cell for cell in sweep.shown if any(_is_drawn(t.figures.get(cell.name)) for t in sweep.trials)]
    if not cells:
        raise cannot_run("there is no number to draw", "Add --show with a figure that is one, or leave out --chart.")
    if len(cells) > _MOST_PANELS:
        title += f" (the first {_MOST_PANELS} of {len(cells)} figures)"
    out, suffix, cells = io.BytesIO(), path.suffix.lower(), cells[:_MOST_PANELS]
    with chart_style(font_size=8):
        figure = Figure(figsize=(7.2, 1 + 2.6 * len(cells)), layout="constrained")
        figure.suptitle(printable(title, 110), weight="bold", size=9)
        for place, cell in enumerate(cells, 1):
            _panel(figure.add_subplot(len(cells), 1, place), sweep, cell)
        figure.savefig(out, format=suffix[1:], dpi=150, metadata=_METADATA[suffix])
    return out.getvalue()


def _is_drawn(value: object) -> bool:
    return isinstance(value, Fraction) and abs(value) < _LARGEST


def _panel(axes: Axes, sweep: Sweep, cell: Shown) -> None:
    along = max(range(len(sweep.axes)), key=lambda place: len(sweep.axes[place].points))
    axis = sweep.axes[along]
    points = [point for point in dict.fromkeys(axis.points) if not point.fault]
    is_numeric = all(_is_drawn(point.value) for point in points)
    at = {point: float(point.value) if is_numeric else place for place, point in enumerate(points)}
    lines: dict[str, list[tuple[float, float]]] = defaultdict(list)
    failed = []
    for trial in (trial for trial in sweep.trials if _is_drawn(trial.figures.get(cell.name))):
        others = [(each, point) for each, point in zip(sweep.axes, trial.points, strict=True) if each is not axis]
        spot = (at[trial.points[along]], float(trial.figures[cell.name]))
        lines["; ".join(f"{each.name} = {each.display(point)}" for each, point in others)].append(spot)
        if trial.status not in (OK, WARNS):
            failed.append(spot)
    is_joined = is_numeric or axis.field.type is Type.DATE
    named = []
    for number, (name, spots) in enumerate(lines.items()):
        form = {"marker": "o", "markersize": 3 if is_joined else 5, "linewidth": 1.2 if is_joined else 0}
        (line,) = axes.plot(*zip(*sorted(spots), strict=True), color=COLORS[number % len(COLORS)], **form)  # type: ignore[arg-type]
        if name and len(lines) <= len(COLORS):
            named.append((line, printable(name, 60)))
    if failed:
        (crosses,) = axes.plot(*zip(*failed, strict=True), "x", color="#c00000", markersize=8)
        named.append((crosses, "Fails a check"))
    if named:
        legend = axes.legend([handle for handle, _ in named], ["x"] * len(named), frameon=False, fontsize=7)
        for text, (_, name) in zip(legend.get_texts(), named, strict=True):
            text.set_text(name)  # set afterward, since matplotlib drops a name that starts with an underscore
    ticks = sorted(points, key=at.__getitem__)[:: math.ceil(len(points) / _MOST_LABELS)]
    axes.set_xticks([at[point] for point in ticks], [printable(axis.display(point), 24) for point in ticks])
    axes.set_xlabel(printable(f"{axis.field.label} ({axis.name})", 100))
    many = f" ({len(lines):,} lines, for the other values)" if len(lines) > len(COLORS) else ""
    axes.set_title(printable(cell.label, 90) + many, loc="left", size=8)
    _label_values(axes, cell.field.show or Show())


def _label_values(axes: Axes, show: Show) -> None:
    low, high = axes.get_ylim()
    ticks = [float(tick) for tick in axes.get_yticks() if low <= tick <= high]
    exact = [Fraction(f"{tick:.12f}") for tick in ticks]
    scale = 100 if show.is_percent else 1
    places = next((n for n in range(12) if all((each * scale * 10**n).denominator == 1 for each in exact)), 12)
    axes.set_yticks(ticks, [shown(each, Show(show.style, places)) for each in exact])
    axes.grid(axis="y", color="#e2e2e2", linewidth=0.5)
