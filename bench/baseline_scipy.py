#!/usr/bin/python3
"""The speed baseline: the same cubic fit as a researcher would write it with SciPy.

usage: baseline_scipy.py POSES.csv RADIUS COST [SEED]

Runs MINPACK's Levenberg-Marquardt from random starts until one ends within 1% of COST, then
prints the starts and seconds it took. It certifies nothing. Needs python3-scipy.
POSES.csv has the columns x0..y3 or x,y,z,qw,qx,qy,qz, under one header line.
"""
# CI type-checks this file without NumPy and SciPy.
# mypy: disable-error-code="import, no-any-return"
import sys
import time
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

Array: TypeAlias = "NDArray[np.float64]"

CONJ = np.array([1.0, -1, -1, -1])
TABLE = np.zeros((4, 4, 4))
for i, row in enumerate([(1, 2, 3, 4), (2, -1, 4, -3), (3, -4, -1, 2), (4, 3, -2, -1)]):
    for j, entry in enumerate(row):
        TABLE[i, j, abs(entry) - 1] = np.sign(entry)
DUAL = np.zeros((8, 8, 8))
DUAL[:4, :4, :4] = DUAL[:4, 4:, 4:] = DUAL[4:, :4, 4:] = TABLE
ROTATE = np.einsum("iak,kjb,j->ijab", TABLE, TABLE, CONJ)[:, :, 1:, 1:].reshape(16, 9)


def outer(a: Array, b: Array) -> Array:
    return (a[:, :, None] * b[:, None, :]).reshape(len(a), -1)


def times(a: Array, b: Array, table: Array) -> Array:
    return outer(a, b) @ table.reshape(-1, len(table))


def embed(q: Array, radius: float) -> Array:
    """Displacements as points of R^12, where the feature-point metric is Euclidean."""
    p = q[:, :4]
    shift = -2 * times(q[:, 4:], p * CONJ, TABLE)[:, 1:]
    return np.hstack([radius / 3**0.5 * outer(p, p) @ ROTATE, shift]) / (p * p).sum(1)[:, None]


def read_poses(path: str) -> Array:
    """Study vectors, relative to the first."""
    with open(path, encoding="utf-8") as file:
        q = np.array([[float(Fraction(x)) for x in line.split(",")] for line in list(file)[1:]])
    if q.shape[1] == 7:
        q = np.hstack([q[:, 3:], -0.5 * times(np.insert(q[:, :3], 0, 0, 1), q[:, 3:], TABLE)])
    return times(np.tile(q[0] * np.tile(CONJ, 2), (len(q) - 1, 1)), q[1:], DUAL)


def residuals(z: Array, targets: Array, radius: float) -> Array:
    shape, u = z[:21].reshape(3, 7), z[21:]
    h = np.hstack([shape[:, :1], -shape[:, 1:4], np.zeros((3, 1)),
                   radius * np.cross(shape[:, 1:4], shape[:, 4:])])
    factors = np.cos(u)[:, None] * np.eye(8)[0] - np.sin(u)[:, None] * h[:, None, :]
    motion = times(times(factors[0], factors[1], DUAL), factors[2], DUAL)
    return (embed(motion, radius) - targets).ravel()


def main(path: str, radius_text: str, goal: str, seed: str = "0") -> int:
    radius, rng = float(radius_text), np.random.default_rng(int(seed))
    targets, began = embed(read_poses(path), radius), time.perf_counter()
    for start in range(1, 201):
        feet = np.linspace(0, rng.uniform(0.6, 2.6), len(targets) + 1)[1:]
        z = np.r_[rng.normal(size=21), feet]
        fit = least_squares(residuals, z, method="lm", max_nfev=300 * len(z),
                            args=(targets, radius))
        if 2 * fit.cost <= 1.01 * float(goal) + 1e-12 * radius**2:
            print(f"{start} starts {time.perf_counter() - began:.3f} s")
            return 0
    print("not reached in 200 starts")
    return 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (4, 5) else __doc__)
