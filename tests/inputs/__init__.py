"""The forms that an argument may take, and the errors for bad ones."""
