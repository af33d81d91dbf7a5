"""A campaign that kills its worker. It has a module of its own, which a fresh interpreter can import."""

import os

from hamtui.fuzz.campaign import Campaign


class DyingCampaign(Campaign):
    def run(self, number):
        return os._exit(9) if number == 5 else super().run(number)
