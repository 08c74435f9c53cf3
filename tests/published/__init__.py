"""Answers from elsewhere: the paper's examples, and what other systems compute."""
