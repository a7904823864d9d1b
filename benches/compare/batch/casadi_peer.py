"""Times CasADi on a formula: its virtual machine, then its generated C at -O3.

Usage: casadi_peer.py FOLDER. The folder holds formula.json (the input count, then one list of
[sign, factor...] terms per gate) and rows.bin. Each route prints its seconds for all rows and
writes its results to vm.bin or c.bin.
"""

import ctypes
import json
import os
import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable

import casadi
import numpy

LOOP = """
void run(long rows, long width, const double *in, double *out) {
    for (long row = 0; row < rows; row++) {
        const double *arguments[1] = {in + row * width};
        double *results[1] = {out + row};
        formula(arguments, results, 0, 0, 0);
    }
}
"""


def read_formula() -> casadi.Function:
    with open("formula.json") as file:
        width, *gates = json.load(file)
    inputs = casadi.SX.sym("inputs", width)
    values = casadi.vertsplit(inputs)
    for terms in gates:
        total = casadi.SX(0)
        for sign, first, *rest in terms:
            product = values[first] * values[rest[0]] if rest else values[first]
            total = total + product if sign > 0 else total - product
        values.append(total)
    return casadi.Function("formula", [inputs], [values[-1]], {"cse": True})


def report(name: str, work: Callable[[], object], results: numpy.ndarray) -> None:
    print(statistics.median(timeit.repeat(work, number=1, repeat=21)))
    results.tofile(f"{name}.bin")
    results.fill(0)


def main() -> None:
    os.chdir(sys.argv[1])
    formula = read_formula()
    rows, width = numpy.fromfile("rows.bin"), formula.size1_in(0)
    results = numpy.zeros(len(rows) // width)

    # One mapped call on borrowed buffers keeps Python out of the loop.
    buffer, call = formula.map(len(results)).buffer()
    buffer.set_arg(0, memoryview(rows))
    buffer.set_res(0, memoryview(results))
    report("vm", call, results)

    with open(formula.generate("formula.c"), "a") as file:
        file.write(LOOP)
    flags = ["-O3", "-march=native", "-shared", "-fPIC", "-fno-semantic-interposition"]
    subprocess.run(["gcc", *flags, "formula.c", "-o", "formula.so"], check=True)
    run = ctypes.CDLL("./formula.so").run
    sizes = ctypes.c_long(len(results)), ctypes.c_long(width)
    pointers = ctypes.c_void_p(rows.ctypes.data), ctypes.c_void_p(results.ctypes.data)
    report("c", lambda: run(*sizes, *pointers), results)


if __name__ == "__main__":
    main()
