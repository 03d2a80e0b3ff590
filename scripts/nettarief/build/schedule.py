"""Has dbt start the model with the longest chain behind it first.

dbt itself starts models in the order in which they become ready. The many small ones, which keep Python busy, are then
done before the large ones begin, which keep the engine busy. In this order they run side by side.

dbt has no setting for it, so this replaces its queue. Results do not depend on it: plain `dbt build` gives the same.
"""

import threading
from typing import Any

from dbt.graph import GraphQueue
from dbt.task.build import BuildTask


class LongestChainFirst(GraphQueue):
    def __init__(self, queue: GraphQueue, threads: int) -> None:
        super().__init__(queue.graph, queue.manifest, queue.get_selected_nodes())
        self._idle = threading.Semaphore(threads)

    def _get_scores(self, graph: Any) -> dict[str, int]:
        """The lowest goes first."""
        generations = self._grouped_topological_sort(graph.reverse())
        return {node: -behind for behind, nodes in enumerate(generations) for node in nodes}

    def get(self, block: bool = True, timeout: float | None = None) -> Any:
        """Chooses only once a thread is idle: dbt's pool would run what it was given in turn."""
        self._idle.acquire()
        return super().get(block, timeout)

    def mark_done(self, node_id: str) -> None:
        super().mark_done(node_id)
        self._idle.release()


def use_longest_chain_first() -> None:
    in_turn = BuildTask.get_graph_queue
    BuildTask.get_graph_queue = lambda task: LongestChainFirst(in_turn(task), task.config.threads)
