"""Finds where the search let go of a derivation."""

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.decoder.nbest import NBest
from patmt_engine.lab.forced_target import spelling


def smallest_pruned(solution: NBest, root: Node) -> Node | None:
    """Of a derivation's parts, the shortest whose words the search did not keep."""
    chart = solution.chart
    for node in sorted(root.walk(), key=lambda node: node.end - node.start):
        kept = (solution.node(chart.items, n) for n in chart.in_span(node.start, node.end))
        if _wording(node) not in map(_wording, kept):
            return node
    return None


def _wording(node: Node) -> str:
    return "".join(
        _wording(node.fillers[part]) if isinstance(part, int) else spelling(part.text)
        for part in node.target
    )
