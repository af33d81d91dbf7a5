from hypothesis import example, given
from hypothesis import strategies as st

from hamtui.formats.numbering import Numbers


@given(st.lists(st.text("01\0\x7f\x80é", max_size=10), max_size=200))
@example(["", "\0", "1", "\x001", "\x7f" * 8, "\x7f" * 9, "\x80", "\x01\0", ""])
@example([f"a long name {number}" for number in range(500)] + [f"n{number % 3000}" for number in range(5000)])
def test_names_are_numbered_as_a_dict_would(names):
    numbers, expected = Numbers(), {}
    for name in names:
        assert numbers.find(name) == expected.get(name, -1)
        if name not in expected:
            assert numbers.add(name) == expected.setdefault(name, len(expected))
    assert numbers.names == list(expected)
    assert all(numbers.find(name) == number for name, number in expected.items())
