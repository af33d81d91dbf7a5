"""What the interface knows about a run. Nothing here imports Textual."""
