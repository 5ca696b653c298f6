"""Reading and solving a model file with HiGHS directly, apart from qcgen's own solver code."""

import highspy
import numpy as np
from scipy.sparse import csc_array

from qcgen.formulations.arrays import to_arrays
from qcgen.formulations.cuts.components import connectivity_cuts


def read(path):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    return highs


def solve(model, graph):
    """The optimum in the problem's own sense, or None; a lazy model gets its cuts in rounds."""
    sidecar, highs = model.sidecar, read(model.path)
    x = np.array([highs.getColByName(f"x_{v + 1}")[1] for v in range(graph.n)], np.int32)
    while True:
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return None
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        chosen = np.array(highs.getSolution().col_value)[x] > 0.5
        cuts = connectivity_cuts(graph, sidecar.problem, sidecar.value, chosen)
        if not (sidecar.lazy and cuts):
            return round(sidecar.objective_sign * highs.getObjectiveValue())
        for names, coefficients, rhs in cuts:
            places = np.array([highs.getColByName(name)[1] for name in names], np.int32)
            highs.addRow(rhs, np.inf, len(names), places, np.array(coefficients, float))


def rows(path):
    """Each row by name: its lower end, its coefficients by column name, and its upper end."""
    lp = read(path).getLp()
    matrix, columns = lp.a_matrix_, lp.col_names_
    shape = (lp.num_row_, lp.num_col_)
    dense = csc_array((matrix.value_, matrix.index_, matrix.start_), shape=shape).toarray()
    return {
        name: (lower, {columns[j]: row[j] for j in np.flatnonzero(row)}, upper)
        for name, lower, row, upper in zip(
            lp.row_names_, lp.row_lower_, dense, lp.row_upper_, strict=True
        )
    }


def columns(path):
    """Each column by name: its bounds, whether it is integer, and its cost when maximising."""
    lp = read(path).getLp()
    sign = 1 if lp.sense_ == highspy.ObjSense.kMaximize else -1
    facts = zip(lp.col_lower_, lp.col_upper_, lp.integrality_, lp.col_cost_, strict=True)
    return {
        name: (lower, upper, kind == highspy.HighsVarType.kInteger, sign * cost)
        for name, (lower, upper, kind, cost) in zip(lp.col_names_, facts, strict=True)
    }


def in_memory(model):
    """The linear relaxation of a `MatrixModel`, in HiGHS."""
    arrays, highs = to_arrays(model), highspy.Highs()
    highs.silent()
    highs.setOptionValue("presolve", "off")
    matrix = arrays.matrix
    highs.addCols(len(arrays.costs), arrays.costs, arrays.lower, arrays.upper, 0, [], [], [])
    entries = (matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
    highs.addRows(matrix.shape[0], arrays.row_lower, arrays.row_upper, *entries)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    return highs
