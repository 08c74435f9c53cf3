"""Calls of every subject: across sizes, threads, revisions and fast paths."""
