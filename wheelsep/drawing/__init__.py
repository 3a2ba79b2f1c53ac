"""What lessons show, and how. Start at `scene.py`.

`text.py` typesets and `style.py` gives each role its look. `layout/` places vertices and `marks/`
fills a picture. A renderer shows it: `browser/` (the player), `export/` (matplotlib and TikZ) or
`explorer/` (pyvis).

`outline.py` names and numbers the steps, `old_numbers.py` reads the numbers of old links, and
`addressing.py` finds the step that a caller asks for in any of these ways.
"""
