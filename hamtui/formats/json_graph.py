from hamtui.formats.json.document import graphs

__all__ = ["graphs"]
