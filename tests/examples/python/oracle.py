"""Writes Python programs to standard output, each with the verdict of `ast.parse`.

    oracle.py files COUNT      a seeded sample of the valid UTF-8 files of this Python's library
    oracle.py copies COUNT     copies of such a sample, each with one token changed
    oracle.py given            the programs on standard input, which `§` separates
    oracle.py neighbours COUNT for each of those, so many copies with one token changed

A program is written as a line `VERDICT BYTES ORIGIN`, and then its text.
"""

import ast
import io
import itertools
import keyword
import random
import site
import sys
import sysconfig
import token
import tokenize
import warnings
from pathlib import Path

COPIES_OF_A_FILE = 4
REPLACEMENTS = [
    *keyword.kwlist,
    *keyword.softkwlist,
    *sorted(token.EXACT_TOKEN_TYPES),
    *["x", "é", "0", "1", "1.", "2j", "''", "b''", "\n", "\\\n", "\t", "\f", "#"],
]


def is_valid(text):
    try:
        # As bytes, since a `str` may have no byte-order mark.
        ast.parse(text.encode())
    except (SyntaxError, ValueError):
        return False
    return True


def library(rng):
    folders = [sysconfig.get_path("stdlib"), *site.getsitepackages()]
    paths = sorted({path for folder in folders for path in Path(folder).rglob("*.py")})
    rng.shuffle(paths)
    for path in paths:
        try:
            text = path.read_bytes().decode()
        except (OSError, UnicodeDecodeError):
            continue
        if is_valid(text):
            yield path, text


def copies(origin, text, count, rng):
    """Deletes, doubles or replaces one token of `text`. Line ends and indentation count too."""
    lines = io.StringIO(text.removeprefix("\ufeff"), newline="\n").readlines()
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    tokens = [each for each in tokens if each.string and each.type != tokenize.COMMENT]
    starts = [0, *itertools.accumulate(map(len, lines))]
    text = "".join(lines)
    for _ in range(count if tokens else 0):
        old = rng.choice(tokens)
        start, end = (starts[line - 1] + column for line, column in (old.start, old.end))
        other = rng.choice([rng.choice(REPLACEMENTS), rng.choice(tokens).string])
        gap = rng.choice(["", " "])
        new = rng.choice(["", old.string + gap + old.string, other + gap])
        change = f"{old.string[:20]!r} -> {new[:40]!r}"
        yield f"{origin}:{old.start[0]}: {change}", text[:start] + new + text[end:]


def programs(kind, count):
    rng = random.Random(311)
    if kind == "files":
        return itertools.islice(library(rng), count)
    if kind == "copies":
        groups = (copies(*file, COPIES_OF_A_FILE, rng) for file in library(rng))
        return itertools.islice(itertools.chain.from_iterable(groups), count)
    given = [(ascii(text), text) for text in sys.stdin.buffer.read().decode().split("§")]
    if kind == "given":
        return given
    return itertools.chain.from_iterable(copies(*each, count, rng) for each in given)


def main(kind, count="0"):
    assert sys.version_info[:2] == (3, 11), f"the oracle is Python 3.11, not {sys.version}"
    warnings.simplefilter("ignore")
    for origin, text in programs(kind, int(count)):
        verdict = "valid" if kind == "files" or is_valid(text) else "invalid"
        data = text.encode()
        sys.stdout.buffer.write(f"{verdict} {len(data)} {origin}\n".encode() + data)


if __name__ == "__main__":
    main(*sys.argv[1:])
