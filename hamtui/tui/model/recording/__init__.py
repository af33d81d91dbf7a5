"""The solver's events, stored so that any step of the run can be shown again."""
