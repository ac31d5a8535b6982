"""Charts are drawn in one style, whatever other threads are doing."""

from concurrent.futures import ThreadPoolExecutor

import matplotlib
from matplotlib.figure import Figure

from ratewright.report.charts.exhibit_charts import svg_of


def line():
    figure = Figure(figsize=(2, 1))
    figure.add_subplot().plot([1, 2], [3, 4])
    return figure


def test_threads_draw_the_same_chart_and_leave_the_callers_style_alone():
    alone, size = svg_of(line), matplotlib.rcParams["font.size"]
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(svg_of, [line] * 12)) == {alone}
    assert matplotlib.rcParams["font.size"] == size
