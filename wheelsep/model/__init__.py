"""Instances, inequalities, wheels and errors: the data every other layer shares."""
