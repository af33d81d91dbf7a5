"""Which stages and engines run, in what order, and with how much work. Start at `method.py`."""
