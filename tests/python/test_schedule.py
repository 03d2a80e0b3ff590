import networkx
from dbt.graph import GraphQueue

from nettarief.build.schedule import LongestChainFirst


class Names:
    """A manifest in which a node is its name."""

    def expect(self, name):
        return name


def test_the_longest_chain_goes_first_also_when_others_were_ready_earlier():
    graph = networkx.DiGraph([("x", "y"), ("y", "z"), ("z", "end"), ("b", "end")])
    graph.add_node("a")
    queue = LongestChainFirst(GraphQueue(graph, Names(), set(graph)), threads=1)
    order = []
    while not queue.empty():
        order.append(queue.get(block=False))
        queue.mark_done(order[-1])
    assert order == ["x", "y", "b", "z", "a", "end"]
