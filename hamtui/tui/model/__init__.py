"""What the TUI knows about a run. Nothing here imports Textual.

`graph` indexes and edits the graph, `recording` stores the solver's events, `session` runs the child processes,
and `explanation` puts steps and verdicts into words. `scene` combines them into what one frame shows.
"""
