from hamtui.formats.json.syntax import decoder_for, members_of

__all__ = ["decoder_for", "members_of"]
