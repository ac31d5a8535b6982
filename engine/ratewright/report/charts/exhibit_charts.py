"""Draws the chart that an exhibit declares, as one SVG picture for each panel."""

from __future__ import annotations

import io
import re
import textwrap
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from threading import Lock
from typing import TYPE_CHECKING, Any

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.explain.naming import row_name
from ratewright.explain.phrases import in_sentence, listed
from ratewright.plan.model import Exhibit
from ratewright.report.grids import Keys, figure_text
from ratewright.report.model import Chart, Picture
from ratewright.values.field import Field
from ratewright.values.formatting import Show, shown
from ratewright.values.kinds import Type

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

COLORS = ["#1f4e79", "#d98324", "#5b9279", "#8c5383", "#7f7f7f", "#b23a48", "#4ea5d9", "#a68a3c"]
STYLE: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "svg.fonttype": "none",
    "svg.hashsalt": "ratewright",  # otherwise the ids inside each picture are random
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#888888",
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
}
PAGE_INCHES = 7.2
_LETTER_INCHES = 0.058
_DRAWING = Lock()
_MOST_PANELS = 60
_MOST_LABELS = 60
_LONGEST_UPRIGHT_LABEL = 24
_LARGEST = 10**100
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


@dataclass
class _Series:
    name: str
    form: str  # lines, points or bars
    values: dict[Keys, float] = field(default_factory=dict)


def chart_of(calculation: Calculation, exhibit: Exhibit) -> Chart | None:
    if not (declared := exhibit.chart):
        return None
    fields, data = exhibit.fields(), calculation.table(exhibit.id)
    x, panels, split = ([fields[name] for name in keys] for keys in (declared.x, declared.panels, declared.series))
    if _repeats(calculation, exhibit, x + panels + split):
        split += [key for key in exhibit.keys if key not in (*x, *panels, *split)]
    drawn = [(fields[name], form) for name, form in declared.drawn]
    found: dict[Keys, dict[tuple[str, Keys], _Series]] = defaultdict(dict)
    for row in range(min(data.length, limits.PRINTED_ROWS)):
        at, panel, line = (tuple(data.columns[key.name][row] for key in keys) for keys in (x, panels, split))
        for column, form in drawn:
            value = data.columns[column.name][row]
            if isinstance(value, Fraction) and abs(value) < _LARGEST:
                label = column.label if len(drawn) > 1 or not split else ""
                name = "; ".join(filter(None, [label, row_name(split, line)]))
                found[panel].setdefault((column.name + form, line), _Series(name, form)).values[at] = float(value)
    if not found:
        return None
    notes = [f"These are the first {_MOST_PANELS} of {len(found):,} charts."] if len(found) > _MOST_PANELS else []
    if data.length > limits.PRINTED_ROWS:
        notes.append(f"Only the first {limits.PRINTED_ROWS:,} of {data.length:,} rows are charted.")
    found = dict(list(found.items())[:_MOST_PANELS])
    places = {panel: list(dict.fromkeys(at for s in each.values() for at in s.values)) for panel, each in found.items()}
    is_scale = len(x) == 1 and x[0].type in (Type.NUMBER, Type.DATE) and not x[0].is_banded
    is_scale &= all(form != "bars" for _, form in drawn)
    labels = [_label(x, at) for each in places.values() for at in each]
    is_crowded = not is_scale and (max(map(len, places.values())) > 12 or max(map(len, labels)) > 12)
    across = 1 if len(found) == 1 or is_crowded else 3 if len(found) > 8 and is_scale else 2
    what = listed([drawn[0][0].label, *(in_sentence(column.label) for column, _ in drawn[1:])])
    what += f", by {listed([in_sentence(key.label) for key in x])}"
    pictures = []
    for panel, series in found.items():
        title = ": ".join(filter(None, [declared.title, row_name(panels, panel)])) or what
        panel_of = _Panel(title, x, drawn[0][0], list(series.values()), places[panel], is_scale, PAGE_INCHES / across)
        pictures.append(Picture(panel_of.svg(), what if title == what else f"{title}. {what}"))
    return Chart(pictures, across, " ".join(notes))


def _repeats(calculation: Calculation, exhibit: Exhibit, keys: list[Field]) -> bool:
    """Tells whether two rows would be drawn at one place, so that one would hide the other."""
    return len(calculation.groups(exhibit.id, tuple(key.name for key in keys))) < calculation.length(exhibit.id)


def _label(keys: list[Field], at: Keys) -> str:
    return printable("; ".join(key.display(value) for key, value in zip(keys, at, strict=True)), 64)


def printable(text: str, longest: int = 200) -> str:
    return _UNPRINTABLE.sub(" ", text if len(text) <= longest else text[: longest - 1] + "…")


@dataclass
class _Panel:
    """Draws one panel. It sets its own margins, because matplotlib's automatic layout takes three times as long."""

    title: str
    x: list[Field]
    y: Field
    series: list[_Series]
    places: list[Keys]
    is_scale: bool
    width: float

    def svg(self) -> str:
        return svg_of(self._draw)

    def _draw(self) -> Figure:
        from matplotlib.figure import Figure

        labels = [_label(self.x, at) for at in self.places]
        longest = max(map(len, labels)) * _LETTER_INCHES
        only_bars = all(each.form == "bars" for each in self.series)
        sideways = only_bars and max(map(len, labels)) > _LONGEST_UPRIGHT_LABEL and len(labels) <= 40
        turned = not self.is_scale and not sideways and (longest + 0.05) * len(labels) > self.width - 0.8
        title = textwrap.wrap(printable(self.title), int((self.width - 0.1) / 0.068)) or [""]
        names = [printable(each.name, 48) for each in self.series]
        columns = max(1, int((self.width - 0.2) / (max(map(len, names)) * _LETTER_INCHES + 0.4)))
        top = 0.14 * len(title) + 0.16 + 0.15 * -(-len(names) // columns)
        bottom = 0.25 if sideways else 0.4 + (longest if turned else 0)
        plot = min(6.5, len(labels) * (0.07 + 0.08 * len(self.series))) if sideways else 0.9 + self.width / 9
        height = top + plot + bottom
        figure = Figure(figsize=(self.width, height))
        axes = figure.add_axes((0, 0, 1, 1))
        handles = self._plot(axes, sideways)
        widest = self._value_axis(axes, sideways)
        left = 0.18 + (longest if sideways else widest * 0.064)
        axes.set_position((left / self.width, bottom / height, 1 - (left + 0.25) / self.width, plot / height))
        if sideways:
            axes.set_yticks(range(len(labels)), labels)
            axes.set_ylim(len(labels) - 0.4, -0.6)
        else:
            self._bottom_axis(axes, labels, turned)
            x_name = printable(" and ".join(key.label for key in self.x), 48)
            figure.text(0.5 + (left - 0.25) / self.width / 2, 0.06 / height, x_name, ha="center", color="#555555")
        figure.text(0.05 / self.width, 1 - 0.06 / height, "\n".join(title), va="top", weight="bold", size=7.5)
        corner = (0, 1 - (0.14 * len(title) + 0.04) / height)
        legend = figure.legend(handles, ["x"] * len(names), loc="upper left", bbox_to_anchor=corner, ncols=columns)
        legend.set_frame_on(False)
        for text, name in zip(legend.get_texts(), names, strict=True):
            text.set_text(name)  # set afterwards, since matplotlib drops a name that starts with an underscore
        return figure

    def _position(self, at: Keys) -> float:
        if not self.is_scale:
            return self.places.index(at)
        value = at[0]
        return value.year + (value.timetuple().tm_yday - 1) / 365.25 if isinstance(value, date) else float(value)

    def _plot(self, axes: Axes, sideways: bool) -> list[Any]:
        bars = [each for each in self.series if each.form == "bars"]
        handles: list[Any] = []
        for number, each in enumerate(self.series):
            color = COLORS[number % len(COLORS)]
            xs, ys = list(map(self._position, each.values)), list(each.values.values())
            if each.form == "bars":
                thick = 0.8 / len(bars)
                xs = [x - 0.4 + thick * (bars.index(each) + 0.5) for x in xs]
                handles.append((axes.barh if sideways else axes.bar)(xs, ys, thick, color=color))
            else:
                is_line = each.form == "lines" and len(xs) > 1
                handles += axes.plot(xs, ys, "-" if is_line else "o", color=color, linewidth=1.2, markersize=2.8)
        if bars:
            (axes.axvline if sideways else axes.axhline)(0, color="#444444", linewidth=0.6)
        return handles

    def _value_axis(self, axes: Axes, sideways: bool) -> int:
        """Labels the axis of values in the column's own format, and returns the length of the longest label."""
        from matplotlib.ticker import MaxNLocator

        axis, (low, high) = (axes.xaxis, axes.get_xlim()) if sideways else (axes.yaxis, axes.get_ylim())
        style = (self.y.show or Show()).style
        is_percent = Show(style).is_percent
        counts = not is_percent and all(y.is_integer() for each in self.series for y in each.values.values())
        locator = MaxNLocator(5, steps=[1, 2, 5, 10], integer=counts)
        ticks = [tick for tick in locator.tick_values(low, high) if low <= tick <= high]
        for places in range(13):
            labels = [figure_text(shown(Fraction(tick), Show(style, places))) for tick in ticks]
            if len(ticks) < 2 or (ticks[1] - ticks[0]) * 10 ** (places + 2 if is_percent else places) > 0.99:
                break
        axis.set_ticks(ticks, labels)
        axis.grid(color="#e2e2e2", linewidth=0.5)
        return max(map(len, labels), default=1)

    def _bottom_axis(self, axes: Axes, labels: list[str], turned: bool) -> None:
        if not self.is_scale:
            every = -(-len(labels) // _MOST_LABELS)
            axes.set_xticks(range(0, len(labels), every), labels[::every], rotation=90 if turned else 0)
            axes.set_xlim(-0.7, len(labels) - 0.3)
            return
        ordered = sorted(zip(map(self._position, self.places), labels, strict=True))
        room = int((self.width - 0.5) / (max(map(len, labels)) * 0.064 + 0.15))
        chosen = ordered[:: -max(1, -(-len(ordered) // max(1, room)))]
        axes.set_xticks([position for position, _ in chosen], [label for _, label in chosen])


@contextmanager
def chart_style(font_size: int = 7) -> Iterator[None]:
    """Applies the style while a chart is drawn. Threads take turns, since matplotlib has one style for all."""
    import matplotlib.style

    with _DRAWING, matplotlib.style.context(["default", STYLE, {"font.size": font_size}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the text stays text: the viewer's fonts draw it
        yield


def svg_of(draw: Callable[[], Figure]) -> str:
    out = io.StringIO()
    with chart_style():
        draw().savefig(out, format="svg", metadata={"Date": None, "Creator": None, "Format": None, "Type": None})
    svg = out.getvalue()
    return svg[svg.index("<svg") :].replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")
