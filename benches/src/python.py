"""Times `ast.parse` on the programs on standard input, each of which ends with a NUL.

After them, each line of input asks for one pass, and is answered with its nanoseconds.
"""

import ast
import gc
import sys
import time
import warnings

warnings.simplefilter("ignore")
# Trees have no cycles, and looking for some is no part of parsing.
gc.disable()
programs = sys.stdin.buffer.read(int(sys.argv[1])).split(b"\0")[:-1]
for _ in sys.stdin.buffer:
    total = 0
    for program in programs:
        start = time.perf_counter_ns()
        tree = ast.parse(program)
        total += time.perf_counter_ns() - start
        del tree
    print(total, flush=True)
