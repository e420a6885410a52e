from openpool.studies import measure, statistics, workers
from openpool.studies.accounting import Charges, best_cap
from openpool.studies.benchmarks import scale
from openpool.studies.benchmarks.coordination import VARIANTS
from openpool.studies.benchmarks.coordination_baseline import paper_recipe
from openpool.studies.benchmarks.coordination_cases import enlarged, perturbed, rescaled
from openpool.studies.benchmarks.index import scan
from openpool.studies.collect import Results
from openpool.studies.design import Design, EpisodeKey, parse_seeds
from openpool.studies.experiments.retrieval import scores
from openpool.studies.ladders import Elimination
from openpool.studies.measure import LoadedEpisode
from openpool.studies.runner import ONLY_BY_NAME, STUDIES, published
from openpool.studies.sample import Sample
from openpool.studies.search import PAPER, Trajectory
from openpool.studies.statistics import Clusters
from openpool.studies.store import ResultStore, open_store
from openpool.studies.testbed.acceptance import faults
from openpool.studies.testbed.disclosure import CardFacts
from openpool.studies.testbed.disruptions import DISRUPTIONS
from openpool.studies.testbed.emergency import provisional_prices
from openpool.studies.testbed.export import export_storm
from openpool.studies.workers import Failure, Workers
