"""The solver against the oracle: graphs to try, the comparison, and shrinking what fails."""
