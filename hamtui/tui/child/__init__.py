"""The child process that reads and solves, and what it says to its parent."""
