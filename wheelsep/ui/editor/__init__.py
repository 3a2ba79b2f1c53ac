"""The Editor page. Start at `page.py`. `beside_lesson.py` shows a part of it in the walkthrough.

The canvas in `browser/` sends its edits to `work/sketch.py`. `results.py` runs what is due, and
`verdict.py`, `tracks.py` and `cards.py`, which need no Streamlit, put it into the canvas's form.
"""
