"""Compiles the hot modules with mypyc, for a wheel (`setup.py`) and for a checkout (`python -m building`)."""
