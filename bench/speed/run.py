"""Times the workloads in caracas and its peers, checks the answers, and prints Markdown tables.

Each system runs each job in a process of its own. A job is lines of text: the operation, the
names of the variables, their values at a point, and the inputs. A reply is one line: the seconds,
the growth of peak memory in kilobytes, the answer's value at the point, and counts of its terms
or factors. A matrix's value is the sum of its entries, each times its place.
"""

import argparse
import math
import random
import re
import signal
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from workloads import FURTHER, TARGETS, WITHIN_R, Workload, polynomial

HERE = Path(__file__).resolve().parent
PRODUCT = HERE.parent.parent / "src/rust/target/release/examples/product"
PEERS = ["SymPy", "SymEngine", "FLINT"]
PRIME = 2**61 - 1
ROUNDS = 3


@dataclass
class Reply:
    seconds: float
    kilobytes: float = math.nan
    answer: tuple[str, ...] = ()  # empty if the time ran out

    def time(self) -> str:
        return ("" if self.answer else "> ") + figure(1e3 * self.seconds)


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}" if value >= 1 else f"{value:.2g}"


def ask(command: list[str], job: list[str]) -> list[str]:
    return subprocess.check_output(
        command, input="\n".join([*job, ""]), text=True, cwd=HERE
    ).split()


def as_reply(words: list[str]) -> Reply:
    return Reply(float(words[0]), float(words[1]), tuple(words[2:]))


def make_job(workload: Workload, size: int) -> list[str]:
    inputs = workload.inputs(size)
    names = sorted(set(re.findall(r"\b[a-z]\d*\b", " ".join(inputs))))
    scale = "/100" if workload.operation == "hessian" else ""
    values = [f"{random.Random(name).randint(2, 99)}{scale}" for name in names]
    return [workload.operation, " ".join(names), " ".join(values), *inputs]


def in_caracas(job: list[str]) -> Reply:
    operation, names, values, *inputs = job
    if operation != "product":
        return as_reply(ask(["Rscript", "measure.R"], job))
    factors = [polynomial(formula, names.split()).terms() for formula in inputs]
    lines = [",".join(" ".join(map(str, [c, *e])) for e, c in terms) for terms in factors]
    return as_reply(ask([str(PRODUCT)], [values, *lines]))


def in_peer(peer: str, job: list[str], limit: float) -> Reply | None:
    """None if the peer lacks the operation."""
    try:
        words = ask([sys.executable, "peers.py", peer, str(limit)], job)
    except subprocess.CalledProcessError as failure:
        if failure.returncode != -signal.SIGPROF:
            raise
        return Reply(limit)
    return as_reply(words) if words else None


def agree(ours: str, theirs: str) -> bool:
    if "." in ours:
        return math.isclose(float(ours), float(theirs), rel_tol=1e-9)
    return (Fraction(ours) - Fraction(theirs)).numerator % PRIME == 0


def check(name: str, job: list[str], ours: Reply, others: list[Reply | None]) -> None:
    if not any(reply and reply.answer for reply in others):
        # Numbers have no symbols to leave in a formula, and SymEngine is sure to finish this row.
        others = [in_peer("SymEngine" if job[0] == "subs" else "Numbers", job, 0)]
    for reply in others:
        if reply and not all(map(agree, ours.answer, reply.answer)):
            sys.exit(f"{name}: the answers differ")


def verdict(ratio: float, target: float | None, is_bound: bool = False) -> str:
    if target is None:
        return ""
    outcome = "met" if ratio <= target else "undecided" if is_bound else "**missed**"
    return f"{target:g}, {outcome}"


def compare(workload: Workload, size: int, patience: float) -> list[str]:
    job = make_job(workload, size)
    ours = in_caracas(job)
    peers = [workload.peer] if workload.operation == "product" else PEERS
    limits = {peer: patience if peer == workload.peer else patience / 10 for peer in peers}
    replies = {peer: in_peer(peer, job, limit) for peer, limit in limits.items()}
    check(workload.name, job, ours, list(replies.values()))
    rival = replies[workload.peer]
    assert rival, "a workload's peer has its operation"
    # A shared machine's speed drifts, so the two take turns and each keeps its best time.
    for _ in range(ROUNDS - 1 if rival.answer and rival.seconds < 1 else 0):
        ours.seconds = min(ours.seconds, in_caracas(job).seconds)
        rival.seconds = min(rival.seconds, (in_peer(workload.peer, job, patience) or rival).seconds)
    ratio = ours.seconds / rival.seconds
    memory = " / ".join(
        "?" if math.isnan(reply.kilobytes) else f"{reply.kilobytes / 1024:.1f}"
        for reply in (ours, rival)
    )
    if workload.is_memory_bounded and ours.kilobytes > rival.kilobytes:
        memory += ", **missed**"
    return [
        workload.title.format(n=size),
        *(reply.time() if reply else "" for reply in [ours, *map(replies.get, PEERS)]),
        f"{'' if rival.answer else '< '}{figure(ratio)} of {workload.peer}",
        verdict(ratio, workload.target, not rival.answer),
        memory,
    ]


def compare_within_r(name: str, session: Path) -> list[str]:
    title, unit, target = WITHIN_R[name]
    ours, baseline = map(float, ask(["Rscript", "boundary.R", name, str(session.resolve())], []))
    figures = [f"{figure(value)} {unit}" for value in (ours, baseline)]
    return [title, *figures, f"{ours / baseline:.2f}", verdict(ours / baseline, target)]


def show(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def show_header(titles: list[str]) -> None:
    print()
    show(titles)
    show(["---"] + ["---:"] * (len(titles) - 1))


def main() -> None:
    sys.set_int_max_str_digits(0)
    names = [workload.name for workload in TARGETS + FURTHER] + list(WITHIN_R)
    parser = argparse.ArgumentParser("tools/bench", epilog="Rows: " + " ".join(names))
    parser.add_argument("rows", nargs="*", help="only the rows whose names start so")
    parser.add_argument("--large", action="store_true", help="sizes about ten times as large")
    parser.add_argument("--further", action="store_true", help="the rows that have no target")
    parser.add_argument("--patience", type=float, default=10, help="a peer's limit, in seconds")
    parser.add_argument("--session", type=Path, default=HERE / "session.R", help="an R script")
    options = parser.parse_args()
    for row in options.rows:
        if not any(name.startswith(row) for name in names):
            parser.error(f"no row's name starts with {row}")

    def is_chosen(name: str) -> bool:
        if options.rows:
            return name.startswith(tuple(options.rows))
        return options.further == any(name == workload.name for workload in FURTHER)

    which = int(options.large)
    workloads = [w for w in TARGETS + FURTHER if is_chosen(w.name) and which < len(w.sizes)]
    if workloads:
        times = [f"{system}, ms" for system in ["caracas", *PEERS]]
        show_header(["Workload", *times, "Ratio", "Target", "Peak MB, ours / peer's"])
    for workload in workloads:
        show(compare(workload, workload.sizes[which], options.patience))
    comparisons = [name for name in WITHIN_R if is_chosen(name) and not options.large]
    if comparisons:
        show_header(["Within R", "caracas", "Baseline", "Ratio", "Target"])
    for name in comparisons:
        show(compare_within_r(name, options.session))


if __name__ == "__main__":
    main()
