"""Readers of the formats that were made for graphs. Each fills a draft."""
