"""The lazy sets, with their samples and chunks."""
