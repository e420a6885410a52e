from openpool.runtime import activity
from openpool.runtime.config import Config
from openpool.runtime.shell import quoted
