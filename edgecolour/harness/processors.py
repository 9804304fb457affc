"""How many processors this process may keep busy."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath


def usable_processors(root: Path = Path("/")) -> int:
    """Return the cores that it may run on, or fewer if a control group has a quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min([cores or 1, *map(math.ceil, _quotas(root))]))


def _quotas(root: Path) -> Iterator[float]:
    """Yield the quota, in processors, of this process's group and of each group above it."""
    groups = {"/"}
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                groups.update([group, *map(str, PurePosixPath(group).parents)])
    for group in groups:
        for mount, names in (
            ("", ("cpu.max",)),
            ("cpu", ("cpu.cfs_quota_us", "cpu.cfs_period_us")),
            ("cpu,cpuacct", ("cpu.cfs_quota_us", "cpu.cfs_period_us")),
        ):
            folder = root / "sys/fs/cgroup" / mount / group.lstrip("/")
            # No limit is spelled "max" in version 2, and -1 in version 1.
            with suppress(OSError, ValueError):
                words = " ".join((folder / name).read_text() for name in names).split()
                quota, period = map(int, words)
                if quota > 0 and period > 0:
                    yield quota / period
