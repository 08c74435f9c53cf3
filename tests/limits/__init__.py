"""Inputs that are too large, memory, signals and threads."""
