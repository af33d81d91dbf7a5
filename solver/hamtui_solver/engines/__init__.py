"""The engines, which decide what the rules leave open. Each method has a file, and `table.py` lists them."""
