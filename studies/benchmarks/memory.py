"""How much memory this process has needed."""

import sys
from pathlib import Path


def peak_megabytes() -> float | None:
    # Linux's getrusage would count the parent's memory at the time of the fork.
    if sys.platform == "linux":
        status = Path("/proc/self/status").read_text(errors="replace")
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    if sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return None
