"""`tourkit.nag`, against NAG's published figures. tests/install/python.rs sets it beside Fortran."""

import math
import pickle

import numpy as np
import pytest

from cases import UK21_PATH, symmetric, uk21
from tourkit.nag import NagException, NagShapeError, NagValueError, mip, rand, utils

LINKS = [
    *[(1, 2, 5), (1, 3, 6), (1, 4, 5), (2, 3, 2), (2, 5, 4), (3, 4, 1), (3, 6, 4), (4, 6, 1), (4, 7, 3), (5, 6, 1)],
    *[
        (5, 9, 9),
        (6, 7, 1),
        (6, 8, 6),
        (6, 10, 7),
        (7, 9, 8),
        (8, 9, 1),
        (8, 11, 4),
        (9, 10, 2),
        (9, 11, 2),
        (10, 11, 4),
    ],
]


def started():
    return rand.init_repeat(genid=2, seed=[304950, 889934, 209094, 23423990], subid=53)


@pytest.mark.parametrize("form", [np.ascontiguousarray, np.asfortranarray, np.ndarray.tolist, np.float32])
def test_nags_example_reads_only_the_upper_triangle(form):
    result = mip.tsp_simann(dm=form(np.where(np.tri(21), math.nan, uk21())), bound=-1, targc=-1, statecomm=started())
    assert result._fields == ("path", "cost", "tmode", "alg_stats")
    assert (result.path.tolist(), result.cost, result.tmode, result.alg_stats[5]) == (UK21_PATH, 131580, 3, 106350)
    assert result.path.dtype.kind == "i" and result.alg_stats.shape == (6,)


def test_the_bound_the_target_and_the_effort(monkeypatch):
    assert mip.tsp_simann(uk21(), 131580, 0, started()).tmode == 0
    assert mip.tsp_simann(uk21(), 131580, 1e6, started()).tmode in (0, 2)
    default = mip.tsp_simann(symmetric(80), -1, -1, started()).cost
    monkeypatch.setenv("TOURKIT_EFFORT", "classic")
    assert mip.tsp_simann(symmetric(80), -1, -1, started()).cost > default


def test_the_state_advances_in_place_by_two_numbers():
    statecomm = started()
    state = statecomm["state"]
    mip.tsp_simann(symmetric(5), -1, -1, statecomm)
    assert statecomm["state"] is state
    assert rand.dist_uniform01(1, statecomm)[0] == rand.dist_uniform01(3, started())[2]


def test_generator_1_gives_nags_numbers():
    statecomm = rand.init_repeat(1, np.array([1762543], dtype=np.int32))
    drawn = [*rand.dist_uniform01(n=2, statecomm=statecomm), *rand.dist_uniform01(3, statecomm)]
    assert drawn == pytest.approx([0.6364, 0.1065, 0.7460, 0.7983, 0.1046], abs=5e-5)
    assert rand.dist_uniform01(0, statecomm).shape == (0,)


def test_each_generator_has_nags_length_and_starts_anywhere_on_request():
    for genid, lstate in zip(range(1, 7), [17, 21, 633, 29, 34, 61], strict=True):
        first, second = rand.init_nonrepeat(genid), rand.init_nonrepeat(genid=genid, subid=0)
        assert len(first["state"]) == len(rand.init_repeat(genid, 7)["state"]) == lstate
        assert rand.dist_uniform01(2, first).tolist() != rand.dist_uniform01(2, second).tolist()


def test_a_state_survives_a_list_a_pickle_and_32_bits():
    state, expected = started()["state"], rand.dist_uniform01(4, started()).tolist()
    for saved in (state.tolist(), state.astype(np.int32), pickle.loads(pickle.dumps(state))):
        statecomm = {"state": saved}
        assert [*rand.dist_uniform01(2, statecomm), *rand.dist_uniform01(2, statecomm)] == expected


def test_nags_shortest_path():
    irow, icol, d = zip(*LINKS, strict=True)
    result = mip.shortestpath(n=11, ns=1, ne=11, direct=False, d=d, irow=irow, icol=icol)
    assert (result.splen, result.path.tolist()) == (15, [1, 4, 6, 8, 9, 11, 0, 0, 0, 0, 0])


@pytest.mark.parametrize(
    ("call", "errno", "message"),
    [
        (lambda state: mip.tsp_simann(np.zeros((0, 0)), -1, -1, state), 1, "nc = 0"),
        (lambda state: mip.tsp_simann([[0, 1, 1], [0, 0, -2], [0, 0, 0]], -1, -1, state), 2, r"dm\(2,3\) = -2"),
        (lambda state: mip.tsp_simann(symmetric(4), -1, -1, {"state": state["state"][:-1]}), 9, "corrupted"),
        (lambda state: mip.tsp_simann(symmetric(4), -1, -1, {}), 9, "not initialized"),
        (lambda state: rand.init_repeat(7, [1]), 1, "genid = 7"),
        (lambda state: rand.init_repeat(5, [1], 10**7), 2, "subid"),
        (lambda state: rand.init_repeat(1, [4, 0]), 3, r"seed\(2\) = 0"),
        (lambda state: rand.init_repeat(1, []), 4, "lseed = 0"),
        (lambda state: rand.init_repeat(1, [2**63]), None, "64 bits"),
        (lambda state: rand.init_nonrepeat(0), 1, "genid = 0"),
        (lambda state: rand.dist_uniform01(-1, state), 1, "n = -1"),
        (lambda state: rand.dist_uniform01(1, {"state": state["state"] + 1}), 2, "corrupted"),
        (lambda state: mip.shortestpath(3, 1, 4, True, [1], [1], [2]), 1, "ne = 4"),
        (lambda state: mip.shortestpath(3, 1, 2, True, [], [], []), 2, "nnz = 0"),
        (lambda state: mip.shortestpath(3, 1, 2, True, [1], [0], [2]), 3, r"irow\(1\) = 0"),
        (lambda state: mip.shortestpath(3, 1, 2, True, [-1], [1], [2]), 4, r"d\(1\) = -1"),
        (lambda state: mip.shortestpath(3, 1, 2, False, [1, 1], [1, 2], [2, 1]), 5, "both join"),
        (lambda state: mip.shortestpath(3, 2, 1, True, [1], [1], [2]), 6, "no path"),
    ],
)
def test_a_wrong_value_has_nags_number_and_leaves_the_state(call, errno, message):
    statecomm = started()
    with pytest.raises(utils.NagValueError, match=message) as caught:
        call(statecomm)
    assert caught.value.errno == pickle.loads(pickle.dumps(caught.value)).errno == errno
    assert np.array_equal(statecomm["state"], started()["state"])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mip.tsp_simann(np.ones((2, 3)), -1, -1, started()), "dm must be square"),
        (lambda: mip.tsp_simann([1, 2, 3], -1, -1, started()), "dm must be 2-dimensional"),
        (lambda: mip.tsp_simann([[0, 1], [0]], -1, -1, started()), "row 1 has 1 entries"),
        (lambda: mip.shortestpath(3, 1, 2, True, [1, 1], [1], [2]), "have 2, 1 and 1"),
        (lambda: rand.init_repeat(1, [[1]]), "seed must be 1-dimensional"),
    ],
)
def test_a_wrong_shape(call, message):
    with pytest.raises(NagShapeError) as caught:
        call()
    assert message in caught.value.msg


def test_a_wrong_type():
    with pytest.raises(TypeError, match=r"seed\[0\] must be an integer"):
        rand.init_repeat(1, [1.5])
    with pytest.raises(TypeError, match="statecomm must be the dict"):
        rand.dist_uniform01(1, started()["state"])


def test_the_exceptions_are_nags_and_pythons():
    assert all(issubclass(kind, base) for kind in (NagValueError, NagShapeError) for base in (NagException, ValueError))
