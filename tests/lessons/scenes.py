"""What any step's scene must satisfy, its text, and steps by their names."""

from itertools import combinations

from wheelsep.drawing.addressing import find_step
from wheelsep.drawing.layout.captions import label_box
from wheelsep.drawing.scene import Edge, Label, Meter, Node, Note, Picture, Table


def step_named(lesson, name):
    return find_step(lesson, name).step


def stage_named(lesson, name):
    return lesson.stages[find_step(lesson, name).stage_index]


def check_pictures(steps):
    """Ids are unique, edges join nodes, marks lie in the picture, and labels do not overlap."""
    for step in steps:
        scenes = (step.scene, step.alternative, step.question and step.question.scene)
        for scene in filter(None, scenes):
            assert len({picture.id for picture in scene.pictures()}) == len(scene.pictures())
            for picture in scene.pictures():
                _check_picture(picture)


def _check_picture(picture):
    marks = picture.visible()
    assert len({mark.id for mark in marks}) == len(marks)
    nodes = {mark.id for mark in marks if isinstance(mark, Node)}
    for mark in (*marks, *picture.latent):
        if isinstance(mark, Edge):
            assert {mark.tail, mark.head} <= nodes
        elif isinstance(mark, Node | Label):
            assert 0 <= mark.x <= picture.width
            assert 0 <= mark.y <= picture.height
    boxes = [label_box(mark) for mark in marks if isinstance(mark, Label)]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2)), str(picture.title)


def shown(step):
    """The text of a step's cards."""
    lines = []
    for block in (block for column in step.scene.columns for block in column.blocks):
        if isinstance(block, Note):
            lines += [block.title, *block.lines]
        elif isinstance(block, Table):
            lines += [block.title, *(" | ".join(map(str, row)) for row in block.rows)]
    return "\n".join(map(str, lines))


def on_screen(scene):
    """All text of a scene that can be read without pointing."""
    lines = [key.meaning for key in scene.full_legend()]
    for block in (block for column in scene.columns for block in column.blocks):
        lines.append(block.title)
        if isinstance(block, Note):
            lines += block.lines
        elif isinstance(block, Table):
            lines += [*block.header, *(cell for row in block.rows for cell in row)]
        elif isinstance(block, Meter):
            lines += [block.value_text, block.limit_text]
        elif isinstance(block, Picture):
            lines += [mark.text for mark in block.visible() if isinstance(mark, Label)]
    return "\n".join(map(str, lines))
