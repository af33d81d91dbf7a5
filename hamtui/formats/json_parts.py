from hamtui.formats.json.keys import EDGE_COUNTS, NODES, SIZES, label, plain_key

__all__ = ["EDGE_COUNTS", "NODES", "SIZES", "label", "plain_key"]
