from openpool.market.commodity import BUILT_IN_CLASSES, BUILT_IN_FAMILIES, display_order
from openpool.market.fields import Field
from openpool.market.firms import (
    CapacityFirm,
    CapacityRow,
    Crossdock,
    Hub,
    Member,
    PythonFirm,
    RemoteFirm,
    Warehouse,
)
from openpool.market.pools import is_hauled, pools_of, trades_of, wait_cost
from openpool.market.provider import Card, OfferKey
from openpool.market.recourse import Recourse
from openpool.market.region import Cell, Region
from openpool.market.vocabulary import Vocabulary
