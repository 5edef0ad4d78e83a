"""How time and memory grow with ten times the work: as a whole process, and for the run alone, as it costs within a design."""
import json

from bench import informative


def measure(bench):
    def studies(*texts):
        paths = [bench.scratch / f"{size}.toml" for size in ("small", "large")]
        for path, text in zip(paths, texts):
            path.write_text(text)
        return paths

    lubby2 = (bench.root / "examples/cavern-lubby2.toml").read_text()
    for finenesses in ((1, 3.3), (1.55, 5.09)):
        paths = studies(*(f"{lubby2}[model.mesh]\nfineness = {fineness}" for fineness in finenesses))
        alone = runs_alone(bench, paths)
        whole = [vars(bench.command("solve", path, "--threads", 1, repeats=3, one_core=True)) for path in paths]
        cells = f"{alone[1]['cells']} cells against {alone[0]['cells']}"
        yield row(f"{cells}: time of `solve`", whole, "seconds", "s", 25)
        yield row(f"{cells}: time of the run alone", alone, "seconds", "s", 25)
        small, large = (found["substitution_bytes"] / found["stream_bytes_per_second"] for found in (bench.in_process("solver-kernels", path) for path in paths))
        yield informative(f"{cells}: a loop that only reads the factor", f"{1e6 * large:.0f} µs", f"{1e6 * small:.0f} µs", f"{large / small:.3g} times")
        yield row(f"{cells}: memory of the run alone", alone, "megabytes", "MB", 15)

    cycles = (bench.root / "examples/excavation-simplified.toml").read_text()
    paths = studies(*(cycles.replace("repeat = 10", f"repeat = {count}") for count in (100, 1000)))
    yield row("1000 cycles against 100: time of the run alone", runs_alone(bench, paths), "seconds", "s", 11)

    pillar, counts = (bench.root / "examples/pillar.toml").read_text().split("[analyses")[0], [10**7, 10**8]
    paths = studies(*(f'{pillar}[analyses.mc]\nmethod = "monte-carlo"\nfailure = "utilisation >= 1"\nsamples = {count}' for count in counts))
    whole = [vars(bench.command("run", path, repeats=3)) for path in paths]
    assert [json.loads(run["output"])["analyses"]["mc"]["model_calls"] for run in whole] == counts
    yield row("1e8 Monte Carlo samples against 1e7: time of `run`", whole, "seconds", "s", 11)
    yield row("the same: memory", whole, "megabytes", "MB", 1.2)


def runs_alone(bench, paths):
    """Each study's fastest run. They take turns, so that a slow minute of the machine does not fall on one of them alone."""
    rounds = [[bench.in_process("cavern-run", path) for path in paths] for _ in range(3)]
    return [min(runs, key=lambda run: run["seconds"]) for runs in zip(*rounds)]


def row(work, runs, key, unit, limit):
    small, large = (run[key] for run in runs)
    return {"work": work, "ours": f"{large:.3g} {unit}", "peer": f"{small:.3g} {unit}", "result": f"{large / small:.3g} times",
            "target": f"at most {limit} times", "holds": large / small <= limit}
