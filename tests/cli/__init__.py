"""The command line, and its reader of files."""
