"""Writes special.json: values of the special functions and of Gauss-Jacobi rules from mpmath, rounded to doubles.

Usage: python3 special.py [rows per function] > special.json

A row is [arguments, value, scale]. Errors are measured against the scale: the value's magnitude, or where the function
is ill-conditioned, a tenth of |z f'(z)|, which a change of z by ten roundings already costs.
"""
import json, random, sys
import mpmath as mp

random.seed(1)
U, pick = random.uniform, random.choice
COUNT = int(sys.argv[1]) if len(sys.argv) > 1 else 120


def short(x):
    return float("%.4g" % x)


def mittag_leffler(a, b, z):
    a, b, radius = mp.mpf(a), mp.mpf(b), abs(z) ** (1 / mp.mpf(a))
    if radius > 150:  # The expansion at infinity, whose smallest term is e^-radius.
        poles = [radius * mp.expj((mp.arg(z) + 2 * mp.pi * k) / a) for k in range(-9, 10) if abs(mp.arg(z) + 2 * mp.pi * k) < a * mp.pi]
        terms = int(min(100 / a, 140 / mp.log(abs(z))) + abs(b) / a + 5)
        return sum(mp.exp(s) * s ** (1 - b) / a for s in poles) - sum(z ** -k * mp.rgamma(b - a * k) for k in range(1, terms))
    with mp.workdps(60 + 2 * int(radius)):
        return mp.fsum(z ** k * mp.rgamma(a * k + b) for k in range(int((5 * radius + 60 + abs(b)) / a) + 5))


def mittag_leffler_arguments(real):
    a = pick([U(0.05, 2), U(0.05, 2), 0.5, 1.0, 2.0, 1 - 2 ** -pick([10, 27]), 1 + 2 ** -pick([10, 27])] + [U(2, 6)] * real)
    a = a if abs(a - 1) < 1e-3 else short(a)
    b = pick([1.0, 1.0, a, 2.0, short(U(-3, 5)), short(U(5, 40))])
    radius = pick([U(0, 6), U(0, 60), 10 ** U(1, 2.7), 10 ** U(2, 6)])
    turn = pick([1, 1, 1, 0]) if real else pick([U(-1, 1), a / 2, min(a, 1) * (1 - 1e-3)])
    z = radius ** a * mp.expjpi(turn)
    return [a, b, short(z.real) if real else {"re": short(z.real), "im": short(z.imag)}]


def hyp2f1_arguments():
    a, b, c = [pick([short(U(-5, 7)), short(U(-5, 7)), pick(range(-30, 6)), short(U(-40, 40))]) for _ in range(3)]
    c = pick([c + 0.5, abs(c) + 1, a + b + pick(range(-2, 3))])
    return [a, b, c, pick([short(U(-1, 1)), short(U(0.8, 1)), 1 - 2 ** -pick(range(4, 50)), 1, short(-(10 ** U(0, 5)))])]


def parameter():
    return pick([short(U(-5, 7)), short(U(0, 3)), pick(range(-40, 6)), short(U(-60, 60))])


FUNCTIONS = {
    "mittagLeffler": (mittag_leffler, lambda: mittag_leffler_arguments(True)),
    "mittagLeffler, complex": (mittag_leffler, lambda: mittag_leffler_arguments(False)),
    "hyp2f1": (mp.hyp2f1, hyp2f1_arguments),
    "hyp1f1": (mp.hyp1f1, lambda: [parameter(), parameter() + 0.25, short(pick([-1, 1]) * 10 ** U(-2, 3.5))]),
    "besselJ": (mp.besselj, lambda: [pick([short(U(-9, 9)), short(U(0, 102)), pick(range(-5, 102))]), short(10 ** U(-1, 3.3))]),
    "jacobi": (mp.jacobi, lambda: [pick(range(40)), short(U(-4, 4)), short(U(-4, 4)), short(U(-1.1, 1.1))]),
    "beta": (mp.beta, lambda: [short(U(-8, 60)), short(U(-3, 9))]),
    "rgamma": (mp.rgamma, lambda: [short(U(-100, 170))]),
    "erfc": (mp.erfc, lambda: [short(U(-4, 25))]),
}


def row(function, arguments):
    *parameters, z = arguments
    z = mp.mpc(z["re"], z["im"]) if isinstance(z, dict) else mp.mpf(z)
    value, nudge = function(*parameters, z), mp.mpf(10) ** -25
    scale = max(abs(value), 0 if z == 1 else abs(function(*parameters, z * (1 - nudge)) - value) / nudge / 10)
    if not 1e-280 < abs(value) < 1e280:
        raise ValueError
    value = mp.mpc(value)
    return [arguments, {"re": float(value.real), "im": float(value.imag)} if isinstance(z, mp.mpc) else float(value.real), short(scale)]


def gauss_jacobi(n, a, b):
    """The three nodes nearest to 1 with their weights, by Newton's iteration with deflation from x = 1."""
    a, b, found, rows = mp.mpf(a), mp.mpf(b), [], []
    slope = lambda x: (n + a + b + 1) / 2 * mp.jacobi(n - 1, a + 1, b + 1, x)
    for _ in range(3):
        x = 1 + mp.mpf(10) ** -9 / n ** 2
        for _ in range(400):
            x -= (move := 1 / (slope(x) / mp.jacobi(n, a, b, x) - sum(1 / (x - y) for y in found)))
            if abs(move) < mp.mpf(10) ** -22 * abs(1 - x):
                break
        found.append(x)
        norm = 2 ** (a + b + 1) * mp.gammaprod([n + a + 1, n + b + 1], [n + a + b + 1, n + 1])
        rows.append([float(x), float(norm / ((1 - x * x) * slope(x) ** 2))])
    return {"n": n, "a": float(a), "b": float(b), "last": rows}


mp.mp.dps = 60
tables = {}
for name, (function, arguments) in FUNCTIONS.items():
    tables[name] = []
    while len(tables[name]) < (COUNT if len(arguments()) > 2 else COUNT // 6):
        try:
            tables[name].append(row(function, arguments()))
        except (ValueError, ZeroDivisionError, OverflowError, mp.libmp.NoConvergence):
            pass
tables["gaussJacobi"] = [
    gauss_jacobi(n, a, b) for n in (7, 150, 2000) for a, b in ((0, 0), (0.3, -0.7), (-0.999999, -0.9), (-0.99, 4.2), (12.3, 0.1))
]
print("{\n" + ",\n".join(json.dumps(k) + ": [\n" + ",\n".join(map(json.dumps, v)) + "\n]" for k, v in tables.items()) + "\n}")
