from openpool.tui.app import OpenpoolApp
from openpool.tui.session import Session
from openpool.tui.widgets.bars import StepBar
from openpool.tui.widgets.chart import Plot, PlotLine, drawn
from openpool.tui.widgets.rows import Rows, TableColumn
