"""Surrogate predictions on one thread, beside SciPy's RBFInterpolator with the same kernel, tail and data."""
import os
import time

import numpy
import openblas
from scipy.interpolate import RBFInterpolator

INPUTS, QUERIES = 9, 20480
# For each number of outputs.
TARGETS = {1: 12, 200: 6}
# Our names and SciPy's. It has no Matérn kernel.
KERNELS = {"cubic": "cubic", "gaussian": "gaussian", "multiquadric": "multiquadric", "thin-plate": "thin_plate_spline"}


def measure(bench):
    return [compare(bench, kernel, centres, outputs) for kernel in KERNELS for centres in (100, 500) for outputs in (1, 200)]


def tables(bench, count, outputs):
    """The centres, their values and the queries, and the files that hold them."""
    random = numpy.random.default_rng(count + outputs)
    centres, queries = random.random((count, INPUTS)), random.random((QUERIES, INPUTS))
    # Each output is a wave in a direction of its own, which leaves POD far more modes than a real field has.
    values = numpy.sin(centres @ random.normal(0, 0.5, (INPUTS, outputs)) + random.random(outputs))
    paths = [bench.scratch / f"{name}.txt" for name in ("centres", "values", "queries")]
    for path, table in zip(paths, (centres, values, queries)):
        numpy.savetxt(path, table)
    return centres, values, queries, paths


def compare(bench, kernel, count, outputs):
    centres, values, queries, paths = tables(bench, count, outputs)
    ours = bench.in_process("prediction", *paths, kernel)

    peer = RBFInterpolator(centres, values, kernel=KERNELS[kernel], epsilon=1, degree=1)
    seconds = on_one_core(lambda: peer(queries))
    # Dropped modes make the two differ for many outputs, by less than either differs from the truth.
    agrees = numpy.sqrt(numpy.mean((peer(queries[:1])[0] - ours["first"]) ** 2)) < (1e-8 if outputs == 1 else 0.05)
    ratio = seconds / ours["seconds"]
    # The distances and the two matrix products alone, at the rate of a loop that only multiplies and adds.
    floor = 2 * QUERIES * (count * (INPUTS + 2) + ours["modes"] * (count + INPUTS + 1 + outputs)) / ours["peak_flops"]
    limit = f"; its products alone allow {seconds / floor:.1f}" if outputs > 1 else ""
    return {"work": f"{kernel} predictions, {count} centres, {outputs} outputs in {ours['modes']} modes", "ours": f"{QUERIES / ours['seconds'] / 1e6:.3g} million/s",
            "peer": f"SciPy {QUERIES / seconds / 1e6:.3g} million/s", "result": f"{ratio:.1f} times{limit}" + ("" if agrees else ", but the values differ"),
            "target": f"{TARGETS[outputs]} times", "holds": bool(agrees and ratio >= TARGETS[outputs])}


def on_one_core(work):
    """The least of three times, with every thread of this process held to one core."""
    cores, threads = os.sched_getaffinity(0), [int(thread) for thread in os.listdir("/proc/self/task")]
    for thread in threads:
        os.sched_setaffinity(thread, {min(cores)})
    openblas.set_threads(1)
    try:
        times = []
        for _ in range(3):
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
        return min(times)
    finally:
        openblas.set_threads(len(cores))
        for thread in threads:
            os.sched_setaffinity(thread, cores)
