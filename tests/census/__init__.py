"""Censuses, their checkpoints, and Dask clusters."""
