from hamtui.stream.filtering import BAD_RECORD, DIED, FATAL, FAULT, UNKNOWN, StreamFilter

__all__ = ["BAD_RECORD", "DIED", "FATAL", "FAULT", "UNKNOWN", "Sifter"]


class Sifter(StreamFilter):
    @property
    def uses_sieve(self) -> bool:
        return self.uses_fast_path
