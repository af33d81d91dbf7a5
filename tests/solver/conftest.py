import warnings

import pytest

from tests.solver.harness import Harness
from tests.solver.truth import Oracle


@pytest.fixture(scope="session")
def oracle_referee():
    """One for all tests, so that no question is put to the oracle twice."""
    return Oracle()


@pytest.fixture
def harness(oracle_referee):
    """A harness that asks the oracle. Questions that it could not answer are shown as a warning."""
    asked, unanswered = oracle_referee.asked, oracle_referee.out_of_budget
    yield Harness(oracle_referee)
    if unanswered := oracle_referee.out_of_budget - unanswered:
        asked = oracle_referee.asked - asked
        warnings.warn(f"the oracle ran out of budget on {unanswered} of {asked} questions", stacklevel=1)
