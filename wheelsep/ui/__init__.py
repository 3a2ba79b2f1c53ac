"""The Streamlit app; no other package imports streamlit. Start at `pages/walkthrough.py`.

Every page runs inside `frame.py`, is made of `widgets/` and keeps what must last in `state/`.
What the pages do with the user's work is in `work/`. The Editor is large enough for a folder of its
own. `browser/` holds the components' scripts.
"""
