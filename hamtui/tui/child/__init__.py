"""The code that runs in the TUI's child processes, and the messages that they exchange with it."""
