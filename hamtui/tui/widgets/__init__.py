"""The panes of the main screen, one to a file."""
