"""Times one piece of work in NumPy. Reads it as JSON from standard input, and prints the best time and the answer."""
import json
import os
import sys
import timeit

import numpy

WORK = {
    "product": numpy.matmul,
    "solve": numpy.linalg.solve,
    "symmetric": lambda matrix: numpy.linalg.eigh(matrix)[0],
}

task = json.load(sys.stdin)
if task["work"] == "version":
    maps = open("/proc/self/maps").read() if os.path.exists("/proc/self/maps") else ""
    print(json.dumps(f"NumPy {numpy.__version__}" + (" on OpenBLAS" if "openblas" in maps else "")))
else:
    operands = [numpy.array(operand) for operand in task["operands"]]
    run = lambda: WORK[task["work"]](*operands)
    best = min(timeit.repeat(run, number=1, repeat=30))
    print(json.dumps({"time": 1000 * best, "answer": run().flatten("F").tolist()}))
