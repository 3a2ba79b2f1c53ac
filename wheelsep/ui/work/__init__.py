"""What the pages do with a user's work, as plain functions that do not import Streamlit.

Start at `user_work.py`, the one place through which every change goes. It keeps a `history.py` of
instances that `changes.py` and `sketch.py` derive from each other. `messages.py` talks to the
browser, which keeps a copy of the history and the shelf, and `addresses.py` reads and writes the
address bar's parameters. `points.py` chooses a point where the user has none, and `differences.py`
says what a change did.
"""
