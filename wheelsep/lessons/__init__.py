"""Recorded results as narrated steps, each with its scene."""
