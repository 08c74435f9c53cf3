"""The insertion of one letter or one word."""
