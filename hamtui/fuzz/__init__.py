"""The fuzzer: random questions go to every method, and the oracle and the checkers judge the answers."""
