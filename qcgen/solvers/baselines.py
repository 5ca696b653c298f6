"""The paper's two combinatorial algorithms. They read a model's graph and parameter only."""

from abc import abstractmethod
from typing import TYPE_CHECKING, ClassVar

from qcgen import __version__
from qcgen.errors import InputError
from qcgen.formulations.cuts.cut import x_name
from qcgen.problems import Problem
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import Installation, Options, Outcome, Solver, Task

if TYPE_CHECKING:
    from qcgen.search.baselines.enumeration import Found, Report


class Baseline(Solver):
    """An algorithm that works on the graph itself. It uses no seed and no gap."""

    reads_model_file = False
    problems: ClassVar[tuple[Problem, ...]]

    @abstractmethod
    def search(self, task: Task, report: "Report") -> "Found":
        """Run the algorithm; raise `InputError` for a parameter that it does not hold for."""

    def installation(self) -> Installation:
        return Installation(__version__, "It is part of qcgen.")

    def preload(self) -> None:
        from qcgen.search.baselines.enumeration import warm_up

        warm_up()

    def check_options(self, options: Options) -> None:
        if options:
            raise InputError(f"{self.name} takes no options, but got {', '.join(options)}.")

    def solve(self, task: Task) -> Outcome:
        question = task.sidecar.model_question
        problem = question.problem
        if problem not in self.problems:
            own = ", ".join(self.problems)
            return self._unsupported(f"{self.name} solves {own} only, and this model is {problem}.")
        if question.conditions.features - self.features:
            return self._unsupported(
                f"{self.name} takes neither weights nor fixed vertices. Use --solver native."
            )
        with open(task.log, "a", encoding="utf-8", buffering=1) as log:

            def note(found: "Found") -> None:
                log.write(f"best {found.value}, bound {found.bound}, nodes {found.nodes}\n")
                task.report(self._outcome(task, found, None))

            try:
                found = self.search(task, note)
            except InputError as error:
                return self._unsupported(str(error))
            note(found)
        least = 0 if problem.takes_k else question.sizes.start
        if found.bound < least:
            return Outcome(Solution(status=Status.INFEASIBLE, solver=self.name), found.nodes)
        return self._outcome(task, found, Status.OPTIMAL if found.proved else Status.TIME_LIMIT)

    def _outcome(self, task: Task, found: "Found", status: Status | None) -> Outcome:
        sign = task.sidecar.objective_sign
        feasible = len(found.vertices) >= max(task.sidecar.model_question.sizes.start, 1)
        solution = Solution(
            values={x_name(v): 1.0 for v in found.vertices.tolist()} if feasible else None,
            status=status,
            objective=float(sign * found.value) if feasible else None,
            bound=float(sign * found.bound) if found.bound >= 0 else None,
            solver=self.name,
        )
        return Outcome(solution, found.nodes)

    def _unsupported(self, why: str) -> Outcome:
        return Outcome(Solution(status=Status.UNSUPPORTED, solver=self.name), message=why)


class FixCon(Baseline):
    name = "fixcon"
    problems = (Problem.DCKS,)

    def search(self, task: Task, report: "Report") -> "Found":
        from qcgen.search.baselines.fixcon import fixcon

        k = int(task.sidecar.model_question.parameter)
        return fixcon(task.graph, k, time_limit=task.limits.seconds, report=report)


class ConnectedMu(Baseline):
    name = "connected-mu"
    problems = (Problem.MCQC,)

    def search(self, task: Task, report: "Report") -> "Found":
        from qcgen.search.baselines.connected_mu import connected_mu

        question, seconds = task.sidecar.model_question, task.limits.seconds
        gamma, upper = question.parameter, question.sizes.stop - 1
        return connected_mu(task.graph, gamma, at_most=upper, time_limit=seconds, report=report)
