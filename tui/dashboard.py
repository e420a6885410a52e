"""The layout of the main screen, drawn from a scene."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from . import headline
from .session import Scene
from .views.deck import Deck
from .walker import Gait
from .widgets.bars import Bar, KeyBar, Rail, TabBar
from .widgets.sidebar import Sidebar

_WIDTH_FOR_SIDEBAR, _HEIGHT_FOR_SIDEBAR = 132, 30
_HEIGHT_FOR_TWO_VIEWS = 42


class Dashboard(Vertical):
    def __init__(self) -> None:
        super().__init__()
        self.deck = Deck()

    def compose(self) -> ComposeResult:
        yield Bar(id="title")
        yield Rail()
        yield Static(id="narration")
        yield Bar(id="notice")
        with Horizontal(id="middle"):
            with Vertical():
                yield TabBar()
                yield self.deck
            yield Sidebar()
        yield Bar(id="whereabouts")
        yield KeyBar()

    def show(self, scene: Scene, gait: Gait | None, failure: str | None) -> None:
        width, height = self.app.size
        wide = width >= _WIDTH_FOR_SIDEBAR and height >= _HEIGHT_FOR_SIDEBAR
        tall, deck = height >= _HEIGHT_FOR_TWO_VIEWS, self.deck
        self.set_class(wide, "-wide").set_class(tall, "-tall")
        self.query_one("#title", Bar).show(*headline.title(scene))
        self.query_one(Rail).light(headline.lit_step(scene), waiting=scene.waiting)
        self.query_one("#narration", Static).update(headline.narration(scene))
        warned, notice = headline.warnings(scene, failure), self.query_one("#notice", Bar)
        notice.display = bool(warned)
        if warned:
            notice.show(*headline.notice(warned))
        deck.show(scene, tall=tall, rushing=gait == "end" and not scene.result.live)
        self.query_one(TabBar).mark(deck.chosen, deck.front.id or "")
        hints = headline.hints(scene, gait, deck.front.hints, browsing=deck.chosen != "now")
        self.query_one(KeyBar).offer(hints)
        if wide:
            self.query_one(Sidebar).show(scene)

    def show_activity(self, scene: Scene, activity: str) -> None:
        self.query_one("#whereabouts", Bar).show(*headline.whereabouts(scene, activity))
