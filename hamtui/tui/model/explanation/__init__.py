"""The text of the Why pane, for a step, a selection, a stage or a verdict."""
