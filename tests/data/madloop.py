"""Computes the numbers of madloop.json again with MadGraph5_aMC@NLO, at the points that the file lists.

    python tests/data/madloop.py FOLDER_OF_MADGRAPH ["u d > u d g" ...] [--write]

It is written for version 3.5.7, and needs gfortran, make and the Python package six. If another gfortran compiled
MadGraph's CutTools, first run `make clean && make` in its vendor/CutTools.

It prints the largest relative change for each process, and fails if one exceeds 10⁻⁹. With --write it replaces the
numbers instead; then correct the file's credit.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
Case = dict[str, Any]

# The run card. Heavier quarks than the first nf are left out of the loops and of the counterterms.
CARD = """import model loop_sm-no_b_mass
generate {process} / {heavy} QED=0 [virt=QCD]
output {folder} -f"""
HEAVY = {3: "c b t", 5: "t"}
OPTIONS = {"fortran_compiler": "gfortran", "cpp_compiler": "g++"}
OTHER_REDUCTIONS = ["ninja", "collier", "golem", "samurai", "pjfry"]
# CutTools with OneLOop, in quadruple precision, and for every helicity.
PARAMETERS = {"MLReductionLib": 1, "CTLoopLibrary": 2, "CTModeRun": 4, "CTModeInit": 4, "HelicityFilterLevel": 0}


def madgraph(commands: str) -> Any:
    """A session of MadGraph that has run some commands."""
    from madgraph.interface.master_interface import MasterCmd

    session = MasterCmd()
    session.options.update(OPTIONS | dict.fromkeys(OTHER_REDUCTIONS), auto_update=0)
    session._iregi_dir = None
    for command in commands.splitlines():
        session.exec_cmd(command, precmd=True)
    return session


class MadLoop:
    """The compiled one-loop matrix element of one process."""

    def __init__(self, process: str, nf: int, folder: Path) -> None:
        madgraph(CARD.format(process=process, heavy=HEAVY[nf], folder=folder))
        (folder / "Cards/MadLoopParams.dat").write_text("".join(f"#{k}\n{v}\n" for k, v in PARAMETERS.items()))
        (self.folder,) = (folder / "SubProcesses").glob("P0_*")
        shutil.copy(HERE / "madloop.f", self.folder / "check_sa.f")
        subprocess.run(["make", "-s", "check", "GLOBAL_FLAG=-O0"], cwd=self.folder, check=True)
        rows = (folder / "SubProcesses/MadLoop5_resources/ML5_0_HelConfigs.dat").read_text().splitlines()
        self.helicities = [[int(word) for word in row.split()] for row in rows]

    def at(self, case: Case, helicities: list[int] | None = None) -> list[float]:
        """The Born, and c2, c1 and c0.

        It has its factor for identical particles, and is averaged over colours and over spins that are not fixed.
        """
        row = self.helicities.index(helicities) + 1 if helicities else -1
        line = " ".join(map(str, [row, case["mu"], *(x for p in case["momenta"] for x in p)]))
        output = subprocess.check_output(["./check"], input=line + "\n", cwd=self.folder, text=True)
        return [float(word) for word in output.rpartition("RESULT")[2].split()[:4]]


def correlations(case: Case) -> list[list[float]]:
    """⟨Tᵢ·Tⱼ⟩ over the Born, from MadGraph's trees and the colour links of MadFKS."""
    from madgraph.core import color_algebra, helas_objects
    from madgraph.fks import fks_common
    from madgraph.various.process_checks import MatrixElementEvaluator

    session = madgraph(f"import model sm-no_b_mass\ngenerate {case['process']} QED=0")
    model, tree = session._curr_model, helas_objects.HelasMatrixElement(session._curr_amps[0])
    evaluator = MatrixElementEvaluator(model, cmd=session)
    flows = evaluator.evaluate_matrix_element(tree, case["momenta"], output="jamp")["jamp"]
    basis = tree["color_basis"]
    strings = [color_algebra.ColorString() for _ in basis]
    for string, key in zip(strings, sorted(basis), strict=True):
        string.from_immutable(key)

    def product(matrix: Any, sums: list[list[tuple[int, complex]]]) -> float:
        """Over all helicities, the flows times a colour matrix times some sums of flows."""
        entries = [(*place, float(size) * 1j**power) for place, (size, power) in matrix.col_matrix_fixed_Nc.items()]
        terms = (j[a].conjugate() * entry * k * j[c] for a, b, entry in entries for c, k in sums[b] for j in flows)
        return float(sum(terms).real)

    born = product(tree["color_matrix"], [[(flow, 1)] for flow in range(len(basis))])
    legs = fks_common.to_fks_legs(tree["processes"][0]["legs"], model)
    ratios = [[(3 if leg["color"] == 8 else 4 / 3) * (other is leg) for other in legs] for leg in legs]
    links = fks_common.find_color_links(legs, symm=True)
    for link in fks_common.insert_color_links(basis, [{(0,): string} for string in strings], links):
        linked = [link["link_basis"][key] for key in sorted(link["link_basis"])]
        sums = [[(term[0], float(term[2]) * 1j ** term[3] * 3.0 ** term[4]) for term in terms] for terms in linked]
        i, j = (leg - 1 for leg in link["link"])
        ratios[i][j] = ratios[j][i] = product(link["link_matrix"], sums) / born
    return ratios


def computed(case: Case, loop: MadLoop) -> Case:
    """A case with new numbers."""
    names = case["process"].replace(">", "").split()
    identical = 1
    for place in range(2, 5):
        identical *= names[2 : place + 1].count(names[place])
    if "configurations" not in case:
        born, *virtual = loop.at(case)
        born *= identical
        correlated = [[born * ratio for ratio in row] for row in correlations(case)]
        return case | {"born": born, "virtual": virtual, "colour_correlated_born": correlated}
    colours = (8 if names[0] == "g" else 3) * (8 if names[1] == "g" else 3)
    results = ((own["helicities"], loop.at(case, own["helicities"])) for own in case["configurations"])
    rows = [{"helicities": h, "born_not_averaged": r[0] * identical * colours, "finite": r[3]} for h, r in results]
    return case | {"configurations": rows}


def changes(old: Any, new: Any) -> list[float]:
    """The relative change of each number."""
    if isinstance(old, dict):
        return changes(list(old.values()), list(new.values()))
    if isinstance(old, list):
        return [change for pair in zip(old, new, strict=True) for change in changes(*pair)]
    return [] if old == new else [abs(new / old - 1)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("madgraph", type=Path)
    parser.add_argument("processes", nargs="*")
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    sys.path.insert(0, str(arguments.madgraph.resolve()))
    file = json.loads((HERE / "madloop.json").read_text())
    lists = {name: file[name] for name in ["values", "single_helicities"]}
    cases = [case for own in lists.values() for case in own]
    if unknown := set(arguments.processes) - {case["process"] for case in cases}:
        parser.error(f"the file has no process {unknown.pop()}")
    agrees = True
    for process, nf in dict.fromkeys((case["process"], case["nf"]) for case in cases):
        if arguments.processes and process not in arguments.processes:
            continue
        own = [case for case in cases if (case["process"], case["nf"]) == (process, nf)]
        with tempfile.TemporaryDirectory() as folder:
            loop = MadLoop(process, nf, Path(folder, "process"))
            new = [computed(case, loop) for case in own]
        moved = changes(own, new)
        print(f"{process}, {nf} flavours: {len(own)} cases change by at most {max(moved, default=0):.1e}")
        agrees &= all(change <= 1e-9 for change in moved)
        for case, numbers in zip(own, new, strict=True):
            case.update(numbers)
    if arguments.write:
        parts = [f'"{name}": [\n' + ",\n".join(map(json.dumps, own)) + "\n]" for name, own in lists.items()]
        about = '{"about": ' + json.dumps(file["about"], indent=1)
        (HERE / "madloop.json").write_text(",\n".join([about, *parts]) + "}\n")
    elif not agrees:
        sys.exit("some numbers differ from the file's")


if __name__ == "__main__":
    main()
