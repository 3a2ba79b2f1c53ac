"""What outlasts a rerun. Start at `session.py`, which holds the user's `work/` for Streamlit.

`result_cache.py` shares results among users, and `jobs.py` runs long work.
"""
