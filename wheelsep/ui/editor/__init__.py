"""The Editor page. Start at `page.py`.

The canvas in `browser/` sends its edits to `work/sketch.py`. `actions.py` runs what is due, and
`verdict.py` words the result.
"""
