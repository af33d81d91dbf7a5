"""The compiled loops of the readers: those that touch every character or every edge of a large file.

Callers see only `array("i")`. Each loop calls `check_interrupt` now and then, so that Ctrl-C is answered.
"""

from array import array
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hamtui.formats.raw_graph import MAX_LISTED, Ints, check_interrupt, too_many_arcs

ROW_BREAK: Final = "\x1e"  # Ends a row but not a line. `source` refuses text that holds it.
BLANK: Final = -1  # The cell of the empty word.
_CHECK_MASK: Final = 0xFFFF  # Ctrl-C is checked for once in this many steps.


def scan(text: str, separators: str, delimiter: str, line: i64) -> tuple[Ints, Ints, Ints, Ints, list[str]]:
    """Split `text`, which starts on `line`, into rows of cells. Lines without cells are left out.

    With a `delimiter`, cells are trimmed of `separators` and may be blank; without, runs of `separators` split
    them. A cell is the number that it spells, or else `~k` for word `k`. Gives the cells, each row's start,
    width and line, and the words.
    """
    parts = vec[i32]([0] * 128)
    for char in separators:
        parts[ord(char)] = 1
    stop: i64 = ord(delimiter) if delimiter else -1
    words: dict[str, int] = {"": 0}
    cells, starts, widths, lines = vec[i32](), vec[i32](), vec[i32](), vec[i32]()
    size: i64 = len(text)
    first: i64 = -1  # Where the open cell starts, and where its last character other than a separator is.
    last: i64 = -1
    row: i64 = 0
    at: i64 = 0
    while at <= size:
        code: i64 = ord(text[at]) if at < size else 10
        ends_row = code == 10 or code == 30
        if ends_row or code == stop or (stop < 0 and code < 128 and parts[code] != 0):
            if first >= 0:
                cells = append(cells, _cell(text, first, last + 1, words))
                first = -1
            elif code == stop or (stop >= 0 and ends_row and len(cells) > row):
                cells = append(cells, BLANK)
            if ends_row and len(cells) > row:
                starts = append(starts, i32(row))
                widths = append(widths, i32(len(cells) - row))
                lines = append(lines, i32(line))
                row = len(cells)
            if code == 10:
                line += 1
        elif code >= 128 or parts[code] == 0:
            if first < 0:
                first = at
            last = at
        at += 1
        if at & _CHECK_MASK == 0:
            check_interrupt()
            if len(starts) > MAX_LISTED:
                raise too_many_arcs()
    return _array(cells), _array(starts), _array(widths), _array(lines), list(words)


def _cell(text: str, start: i64, end: i64, words: dict[str, int]) -> i32:
    if end - start == 1 or (end - start <= 9 and ord(text[start]) != 48):
        value: i64 = 0
        at = start
        while at < end:
            digit: i64 = ord(text[at]) - 48
            if digit < 0 or digit > 9:
                break
            value = value * 10 + digit
            at += 1
        if at == end:
            return i32(value)
    word = text[start:end]
    index = words.get(word)
    if index is None:
        index = words[word] = len(words)
    return i32(~index)


def pick(cells: Ints, starts: Ints, widths: Ints, column: i64) -> Ints:
    """One cell of each row, blank where the row is too short."""
    view = memoryview(cells)
    low: i64 = starts[0] if starts else 0
    source = vec[i32](view[low : starts[-1] + widths[-1] if starts else 0])
    picked, sizes = vec[i32](starts), vec[i32](widths)
    for row in range(i64(len(picked))):
        picked[row] = source[i64(picked[row]) - low + column] if i64(sizes[row]) > column else BLANK
    return _array(picked)


def spread(cells: Ints, starts: Ints, widths: Ints, owners: Ints, first: i64, step: i64) -> tuple[Ints, Ints]:
    """Every `step`th cell of each row from column `first` on, and beside each the owner of its row."""
    low: i64 = starts[0] if starts else 0
    source = vec[i32](memoryview(cells)[low : starts[-1] + widths[-1] if starts else 0])
    origins, sizes, by_row = vec[i32](starts), vec[i32](widths), vec[i32](owners)
    tails, heads = vec[i32](), vec[i32]()
    for row in range(i64(len(origins))):
        column = first
        while column < i64(sizes[row]):
            tails = append(tails, by_row[row])
            heads = append(heads, source[i64(origins[row]) - low + column])
            column += step
        if row & _CHECK_MASK == 0:
            check_interrupt()
    return _array(tails), _array(heads)


def renamed(cells: Ints, names: Ints) -> Ints:
    """With `names[k]` in place of word `k`."""
    values, new = vec[i32](cells), vec[i32](names)
    for at in range(i64(len(values))):
        if values[at] < 0:
            values[at] = new[~i64(values[at])]
    return _array(values)


def bounds(cells: Ints) -> tuple[int, int]:
    """As `min` and `max`, which make an object of every cell. Both are 0 if there is none."""
    low, high = _bounds(vec[i32](cells))
    return low, high


def distinct(cells: Ints) -> Ints:
    """Each value once, in order of first appearance."""
    values = vec[i32](cells)
    low, high = _bounds(values)
    if high - low > 8 * len(values) + 1024:
        return array("i", dict.fromkeys(cells))
    seen = _filled(high - low + 1, 0)
    found = vec[i32]()
    for at in range(i64(len(values))):
        if seen[i64(values[at]) - low] == 0:
            seen[i64(values[at]) - low] = 1
            found = append(found, values[at])
        if at & _CHECK_MASK == 0:
            check_interrupt()
    return _array(found)


def holds(cells: Ints, wanted: i32) -> bool:
    """As `wanted in cells`, which makes an object of every cell."""
    values = vec[i32](cells)
    at: i64 = 0
    while at < len(values) and values[at] != wanted:
        at += 1
    return at < len(values)


def positions(cells: Ints, keys: Ints) -> Ints:
    """Where each cell stands in `keys`, or -1."""
    values, known = vec[i32](cells), vec[i32](keys)
    low, high = _bounds(known)
    if high - low > 8 * (len(values) + len(known)) + 1024:
        sparse = {key: place for place, key in enumerate(keys)}
        for at in range(i64(len(values))):
            values[at] = sparse.get(values[at], -1)
            if at & _CHECK_MASK == 0:
                check_interrupt()
        return _array(values)
    places = _filled(high - low + 1, -1)
    for at in range(i64(len(known))):
        places[i64(known[at]) - low] = i32(at)
    for at in range(i64(len(values))):
        value = i64(values[at])
        values[at] = places[value - low] if low <= value <= high else -1
        if at & _CHECK_MASK == 0:
            check_interrupt()
    return _array(values)


def simplify(n: i64, tails: Ints, heads: Ints, directed: bool) -> tuple[Ints, Ints, int, int]:
    """Drop loops and repeats, keeping the order of the rest.

    Also counts the pairs of vertices that are joined, and those of them that are listed both ways.
    """
    source, target = vec[i32](tails), vec[i32](heads)
    size: i64 = len(source)
    # Group the edges by their lower end with a counting sort, so that repeats meet without hashing.
    cursor = _filled(n + 1, 0)
    for at in range(size):
        cursor[i64(min(source[at], target[at])) + 1] += 1
    for low in range(n):
        cursor[low + 1] += cursor[low]
    check_interrupt()
    # Two values for each edge: four times its higher end plus its direction, and its position.
    grouped = _filled(2 * size, 0)
    for at in range(size):
        tail, head = source[at], target[at]
        low = i64(min(tail, head))
        slot = 2 * i64(cursor[low])
        cursor[low] += 1
        grouped[slot] = head << 2 | 1 if tail < head else tail << 2 | 2
        grouped[slot + 1] = i32(at)
        if at & _CHECK_MASK == 0:
            check_interrupt()
    met = _filled(
        n, -1
    )  # By higher end: four times the lower end last met with it, plus the directions seen.
    pairs: i64 = 0
    both_ways: i64 = 0
    low = 0
    for at in range(size):
        while at == i64(cursor[low]):
            low += 1
        high, way = i64(grouped[2 * at]) >> 2, i64(grouped[2 * at]) & 3
        seen = i64(met[high]) & 3 if i64(met[high]) >> 2 == low else 0
        met[high] = i32(low << 2 | seen | way)
        if high == low or seen & way != 0:
            source[i64(grouped[2 * at + 1])] = -1
        elif seen == 0:
            pairs += 1
        else:
            both_ways += 1
            if not directed:
                source[i64(grouped[2 * at + 1])] = -1
        if at & _CHECK_MASK == 0:
            check_interrupt()
    kept: i64 = 0
    for at in range(size):
        if source[at] >= 0:
            source[kept] = source[at]
            target[kept] = target[at]
            kept += 1
    return _array(source[:kept]), _array(target[:kept]), pairs, both_ways


def repeats_in_row(head_rows: Ints, widths: Ints, first: i64) -> bool:
    """Does a row of an adjacency list name a vertex twice, or its own? `head_rows` has the row of each neighbour."""
    heads, sizes = vec[i32](head_rows), vec[i32](widths)
    last_seen = _filled(len(sizes), -1)
    at: i64 = 0
    for row in range(i64(len(sizes))):
        last_seen[row] = i32(row)
        end = at + i64(sizes[row]) - first
        while at < end:
            if last_seen[i64(heads[at])] == i32(row):
                return True
            last_seen[i64(heads[at])] = i32(row)
            at += 1
    return False


def connectivity(n: i64, tails: Ints, heads: Ints) -> tuple[int, int, int]:
    """The numbers of components, of vertices with under two neighbours, and of loops. Direction is ignored."""
    source, target = vec[i32](tails), vec[i32](heads)
    parents = _filled(n, -1)  # Of a union-find structure. A root has minus the size of its tree.
    only = _filled(n, -1)  # Each vertex's one neighbour, or -1 for none, or -2 for several.
    components, leaves = n, n
    loops: i64 = 0
    for at in range(i64(len(source))):
        tail, head = i64(source[at]), i64(target[at])
        if tail == head:
            loops += 1
            continue
        leaves -= _meet(only, tail, head) + _meet(only, head, tail)
        small, large = _root(parents, tail), _root(parents, head)
        if small != large:
            if parents[small] < parents[large]:
                small, large = large, small
            parents[large] += parents[small]
            parents[small] = i32(large)
            components -= 1
        if at & _CHECK_MASK == 0:
            check_interrupt()
    return components, leaves, loops


def _meet(only: vec[i32], vertex: i64, neighbour: i64) -> i64:
    """Record a neighbour. Gives 1 if it is the vertex's second."""
    known = i64(only[vertex])
    if known in (-2, neighbour):
        return 0
    only[vertex] = i32(neighbour) if known == -1 else i32(-2)
    return i64(0) if known == -1 else i64(1)


def _root(parents: vec[i32], vertex: i64) -> i64:
    while parents[vertex] >= 0:
        vertex = i64(parents[vertex])
    return vertex


def _bounds(values: vec[i32]) -> tuple[i64, i64]:
    low: i32 = values[0] if len(values) else 0
    high = low
    for value in values:
        low = min(low, value)
        high = max(high, value)
    return i64(low), i64(high)


def _filled(size: i64, value: int) -> vec[i32]:
    values = array("i", [value]) * size
    return vec[i32](values)


def _array(values: vec[i32]) -> Ints:
    result = array("i")
    if len(values):
        result.frombytes(memoryview(values).cast("B"))
    return result
