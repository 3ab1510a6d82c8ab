"""Makes room for the 4,000 levels of nesting that SIMPL allows."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

STACK_BYTES = 128 * 2**20
FRAMES = 100_000


def run(work: Callable[[], None]) -> None:
    """Do the work on a large stack. Its exceptions reach the caller."""
    sys.setrecursionlimit(FRAMES)
    threading.stack_size(STACK_BYTES)
    with ThreadPoolExecutor(max_workers=1) as pool:
        pool.submit(work).result()
