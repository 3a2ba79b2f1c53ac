"""Readers of rows and columns, as people and spreadsheets write them."""
