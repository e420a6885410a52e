"""The chart and the table's layout, for any figures and any room."""

from hypothesis import given
from hypothesis import strategies as st
from internal.tui import Plot, PlotLine, Rows, TableColumn, drawn

POINTS = st.lists(st.tuples(st.integers(0, 5000), st.floats(-1e9, 1e9)), min_size=1, max_size=6)


def is_dot(character):
    return "\u2800" < character <= "\u28ff"


@given(POINTS, st.integers(30, 120), st.integers(6, 30))
def test_a_chart_fills_its_box_and_loses_no_point(points, width, height):
    lines = [PlotLine("", "red", [point]) for point in points]
    for point in points:
        # All the points set the scale, and the last is drawn in a colour of its own.
        chart = drawn(Plot([*lines, PlotLine("", "blue", [point])], "x"), width, height)
        assert [is_dot(chart.plain[s.start]) for s in chart.spans if s.style == "blue"] == [True]
        assert len(chart.plain.split("\n")) == height
        assert max(map(len, chart.plain.split("\n"))) <= width


def test_a_level_line_runs_beside_its_label():
    chart = drawn(Plot([PlotLine("", "red", [(0, 200), (10, 200)])], "x"), 40, 12).plain
    (row,) = [line for line in chart.split("\n") if any(map(is_dot, line))]
    assert row.split()[0] == "200"


def test_a_narrow_table_drops_extras_and_cuts_text_but_never_figures():
    rows = Rows()
    columns = [
        TableColumn("Name", lambda _: "n" * 50),
        TableColumn("Cost", lambda _: 1234567.5, figures=True),
        TableColumn("Note", lambda _: "note", optional=True),
    ]
    rows.columns, rows.shown = columns, [1]
    assert [width for _, width in rows.layout(100)] == [50, 11, 4]
    assert [width for _, width in rows.layout(40)] == [27, 11]


def test_rows_sort_by_value_with_blanks_last():
    rows = Rows()
    rows.sorted_by = "Cost"
    rows.columns, rows.all = [TableColumn("Cost", lambda row: row)], [10, None, 9, 1000]
    rows.arrange()
    assert rows.shown == [9, 10, 1000, None]
    rows.descending = True
    rows.arrange()
    assert rows.shown == [1000, 10, 9, None]
