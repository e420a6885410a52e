from openpool.studies.benchmarks import scale
from openpool.studies.benchmarks.coordination import verdicts
from openpool.studies.benchmarks.coordination.cases import enlarged, perturbed, rescaled
from openpool.studies.benchmarks.coordination.recipe import paper_recipe
from openpool.studies.benchmarks.coordination.rounds import VARIANTS
from openpool.studies.benchmarks.index import scan
from openpool.studies.benchmarks.plain import PlainModel
from openpool.studies.design import Design, EpisodeKey, parse_seeds
from openpool.studies.estimates import statistics
from openpool.studies.estimates.accounting import Charges, best_cap
from openpool.studies.estimates.sample import Sample
from openpool.studies.estimates.statistics import Clusters
from openpool.studies.experiments.retrieval import scores
from openpool.studies.jobs import workers
from openpool.studies.jobs.store import ResultStore, open_store
from openpool.studies.jobs.workers import Failure, Workers
from openpool.studies.measures import measure
from openpool.studies.measures.collect import Results
from openpool.studies.measures.ladders import Elimination
from openpool.studies.measures.measure import LoadedEpisode
from openpool.studies.measures.search import PAPER, Trajectory
from openpool.studies.runner import ONLY_BY_NAME, STUDIES, published
from openpool.studies.testbed.acceptance import faults
from openpool.studies.testbed.disclosure import CardFacts
from openpool.studies.testbed.disruptions import DISRUPTIONS
from openpool.studies.testbed.emergency import provisional_prices
from openpool.studies.testbed.export import export_storm
