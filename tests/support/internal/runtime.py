from openpool.runtime import activity
from openpool.runtime.config import Config
