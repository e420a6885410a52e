from openpool.cli.desk.tui import open_session
from openpool.cli.main import COMMANDS, openpool
from openpool.cli.research.benchmarks.index import command
from openpool.cli.research.benchmarks.scale import command as scale_command
from openpool.graph.journal import Journal
from openpool.graph.links import LinkStore
