"""How far a finer mesh and more steps move the joint model's outputs, over seeded random linings."""
import json
import math
import random
from concurrent.futures import ThreadPoolExecutor

from bench import informative

LININGS = 150
FINER = "[model]\nmesh = { fineness = 1.5 }\nsolver = { steps = 32 }"
# A finer crack still carries most of its stress, and its width is rough to a micrometre or two.
LEAST_WIDTH = 2e-5


def measure(bench):
    example = (bench.root / "examples/lined-cavern-joint.toml").read_text()

    def outputs(name, text):
        path = bench.scratch / f"joint-{name}.toml"
        path.write_text(text)
        return json.loads(bench.command("solve", path, "--threads", 1).output)["outputs"]

    def both(seed):
        text = lining(example, random.Random(seed))
        return outputs(f"{seed}", text), outputs(f"{seed}-finer", text.replace("[model]", FINER))

    bench.program
    with ThreadPoolExecutor(2) as pool:
        pairs = list(pool.map(both, range(LININGS)))
    for name in pairs[0][0]:
        moves = sorted(100 * abs(usual[name] / finer[name] - 1) for usual, finer in pairs
                       if not name.startswith("crack") or finer["crack_width"] > LEAST_WIDTH)
        yield informative(f"joint model, {name} in {len(moves)} linings", f"median {moves[len(moves) // 2]:.1f} %, nine in ten {moves[len(moves) * 9 // 10]:.1f} %",
                          "", f"largest {moves[-1]:.1f} %, {sum(move > 5 for move in moves)} over 5 %")


def lining(example, draw):
    def log_uniform(low, high):
        return low * math.exp(draw.random() * math.log(high / low))

    bonded = "true" if draw.random() < 1 / 6 else "false"
    for old, new in {'"joint_spacing"': f'"{log_uniform(0.15, 1.7)} m", bonded_plate = {bonded}',
                     '"strain"': f"{log_uniform(0.0005, 0.006)}",
                     '"25 MPa"': f'"{draw.uniform(8, 28)} MPa"',
                     '"friction"': f"{draw.uniform(0.1, 0.6)}",
                     '"bar_spacing"': f'"{draw.uniform(75, 225)} mm"',
                     '"1 m"': f'"{draw.uniform(0.4, 1.3)} m"',
                     '"12 mm"': f'"{draw.uniform(8, 20)} mm"'}.items():
        example = example.replace(old, new)
    return example
