"""Stage 2: the hub, the weight of a wheel, and the cheapest spokes."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from wheelsep.drawing.scene import Block, Key, Mark, Note, Stage, Step, Table
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import number, table_of
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.locating import locating_steps
from wheelsep.lessons.walkthrough.setting import Setting, beside, graph_title
from wheelsep.lessons.walkthrough.shares import share_steps
from wheelsep.lessons.walkthrough.spoke_steps import spoke_steps
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import FAMILIES, Family
from wheelsep.model.wording import counted

_MOST_VALUES = 30


def _hub_table(setting: Setting) -> Table:
    whole, violations = setting.analysis.whole, setting.violations

    def cell(family: Family, v: Vertex) -> Text:
        if found := violations.get(v, {}).get(family):
            return number(found)
        followed = (family, v) == (setting.family, setting.hub)
        return text("none" if followed or whole.knows(family, v) else "untried")

    def cells(v: Vertex) -> list[Text]:
        return [literal(v), *(cell(family, v) for family in FAMILIES)]

    hubs = [*violations, *([] if setting.hub in violations else [setting.hub])]
    title = text(
        "Violated: {n}{so_far}",
        n=counted(len(violations), "hub"),
        so_far="" if whole.complete else " so far",
    )
    header = ("hub $h$", "family A", "family B")
    return table_of(title, header, hubs, cells, hubs.index(setting.hub), most=7)


def _hub_sentence(setting: Setting) -> Text:
    violations = setting.violations
    own = violations.get(setting.hub, {}).get(setting.family)
    if setting.analysis.whole.complete:
        lead = "Each vertex is tried as the hub; {count} a violated wheel. "
    else:
        lead = "The search was stopped; of the hubs tried so far, {count} a violated wheel. "
    if own:
        ending = "We follow hub {h} in family {f}, where x̄ exceeds a wheel's inequality by ${own}$."
    else:
        ending = "Hub {h} gives no violated wheel in family {f}; we follow it to see why."
    count = counted(len(violations), "gives", "give") if violations else "none gives"
    return text(lead + ending, h=setting.hub, f=setting.family, own=own, count=count)


def _tie_notes(setting: Setting) -> list[Note]:
    whole = setting.analysis.whole
    if len(whole.tied_hubs) < 2 or not whole.complete:
        return []
    line = text(
        "{n} hubs share the largest violation, so any of them would do. Unless you choose, we take "
        "the fewest vertices in the wheel, then family A, then the first hub in the graph's order.",
        n=len(whole.tied_hubs),
    )
    return [Note(text("A tie"), (line,))]


def _hub_step(setting: Setting) -> Step:
    whole, drawing = setting.analysis.whole, setting.overview
    best = {v: max(found.values()) for v, found in setting.violations.items()}
    top = max(best.values(), default=Fraction(0))
    # Here colour means violation, so the vertices show no level.
    marks: list[Mark] = [
        replace(
            drawing.node(v),
            level=None,
            shade=round(0.15 + 0.7 * float(best[v] / top), 2) if v in best else 0,
            pick=f"hub:{v}" if v in best or not whole.too_big_to_trace else "",
        )
        for v in drawing.graph
    ]
    ring = drawing.token(setting.hub, "target")
    valued = drawing.graph if len(drawing.graph) <= _MOST_VALUES else [setting.hub]
    amounts = {v: text("by ${d}$", d=best[v]) for v in valued if v in best}
    marks += ring, *drawing.captions(amounts, ring=ring)
    so_far = "" if whole.complete else " found so far"
    legend = [
        Key("node", "vertex", text("no violated wheel{so_far}", so_far=so_far)),
        Key("node", "target", text("chosen hub")),
    ]
    if top:
        largest = text("violation ${top}$, the largest{so_far}", top=top, so_far=so_far)
        legend.insert(1, Key("node", "vertex", largest, 0.85))
    title = graph_title(whole, drawing.graph, "The largest violation with each vertex as the hub")
    cards: tuple[Block, ...] = (_hub_table(setting), *_tie_notes(setting))
    return Step(
        _hub_sentence(setting),
        beside(drawing.picture(title, marks), cards, legend),
        "Theorem 15",
        pick_hint="Click a vertex to make it the hub.",
        name="choice",
    )


def hub_stage(setting: Setting) -> Stage:
    """Stage 2."""
    choosing = (_hub_step(setting), *locating_steps(setting))
    steps = (
        *on_line(AlgorithmLine.HUBS, *choosing),
        *on_line(AlgorithmLine.COMPARE, *share_steps(setting)),
        *on_line(AlgorithmLine.SPOKES, *spoke_steps(setting)),
    )
    return titled_stage("hub", steps)
