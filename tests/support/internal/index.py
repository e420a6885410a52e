from openpool.index.build import build_index
from openpool.index.columns import with_columns
from openpool.index.display import record_json
from openpool.index.evidence import CardText, fold
from openpool.index.llm.answer import parse_answer
from openpool.index.llm.mapping import CaseMapping
from openpool.index.llm.prompt import Prompt
from openpool.index.llm.reader import answers_key
from openpool.index.matcher import ATTRIBUTES, FieldMatch, Matcher
from openpool.index.offline.reader import OfflineReader, open_days
from openpool.index.record import FIELDS, Claim, Record, Span
from openpool.index.scoring.accuracy import load_truth, score_records
from openpool.index.search.bm25 import Bm25, need_query
from openpool.index.search.query import understand
from openpool.index.settings import ModelSettings
