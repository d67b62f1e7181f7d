"""A newcomer's mistakes. Each error names its cause, with Python's keywords and positions."""

import re

import libsemigroups_pybind11 as ls
import pytest

import matcert
from matcert import InputError, UndecidedError

T3 = [[1, 2, 0], [1, 0, 2], [0, 0, 2]]
ONE = [[1, 0], [0, 1]]

MISTAKES = [
    ('rank([[2, 3, 1]], "permutation")', InputError, "count from 1, give first_point=1"),
    ('rank([[2, None]], "partial-permutation")', InputError, "give first_point=1"),
    ('rank(T3, "transformation", first_point=1)', InputError, "leave out first_point"),
    ('rank([[2, 0]], "partial-permutation", first_point=1)', InputError, "None stands for no"),
    ('rank([[0, 7, 1]], "transformation")', InputError, "image 7, but the points are 0 to 2$"),
    ('rank([(0, 1), (0, 1, 2)], "permutation")', InputError, "element 1 has 3 images"),
    ('rank([[]], "partial-permutation")', InputError, "element 0 is empty"),
    ('rank(T3, "partial_permutation")', InputError, 'did you mean "partial-permutation"'),
    ('rank(T3, "Transformations")', InputError, 'did you mean "transformation"'),
    ('rank([1, 2, 0], "transformation")', TypeError, "one transformation"),
    ('rank(ONE, "boolean")', TypeError, "one matrix"),
    ('rank([[1, -1]], "bipartition")', TypeError, "one bipartition"),
    ("rank(ls.Transf([0]))", TypeError, "not one Transf"),
    ('rank(T3, "transformation", relative_to=[0, 1, 2])', TypeError, "one transformation"),
    ('rank("full", 3)', TypeError, r"certify\(\) takes"),
    ('rank("gens.g")', TypeError, "the command line reads files"),
    ('rank([ONE], "zmod")', InputError, "modulus=6"),
    ('rank([ONE], "min-plus")', InputError, "threshold=5"),
    ('rank([ONE], "boolean", modulus=2)', InputError, "takes no modulus"),
    ('rank([ONE, [[1]]], "boolean")', InputError, "element 1 is 1x1, but element 0 is 2x2"),
    ('rank([ONE, [[1, 0], [6, 1]]], "zmod", modulus=6)', InputError, "row 1 of element 1 .* 6"),
    ('rank([[[0, 1], [2, 3]]], "bipartition")', InputError, "the point 0"),
    ('rank([[[1, 2], [-1]]], "bipartition")', InputError, "lacks the point -2"),
    ('rank([[[1, -1], [1]]], "bipartition")', InputError, "an extra point 1"),
    ('rank(T3, "transformation", n=2)', InputError, "element 0 acts on 3 points"),
    ('rank(T3, "transformation", max_size=2**40)', UndecidedError, "`max_size`"),
    ('rank(T3[:2], "transformation", relative_to=T3)', UndecidedError, "element 2 of relative_to"),
    ('certify("Full", 3)', InputError, 'did you mean "full"'),
    ('certify(3, "full")', InputError, "3 for monoid: it is one of full, "),
    ('certify("full", 3.0)', InputError, "n must be an integer"),
    ('certify("full", 9)', UndecidedError, "only the command line goes further$"),
    ('certify("full", 9, method="embeddings")', UndecidedError, 'method="embeddings"'),
    ('certify("full", 3, method="row_spaces")', InputError, 'did you mean "row-spaces"'),
    ('certify("full", 3, out=True)', TypeError, "out must be a path"),
    ('generators("full")', InputError, r'generators\("full", 3\)'),
    ('generators("full", 3, key="k")', InputError, "key is for a bundle"),
    ('generators("b", threshold=3)', InputError, "its own threshold"),
    ('generators("full", 9).__next__()', UndecidedError, "only the command line"),
    ('check("full")', InputError, r"certify\(\) computes"),
    ('check(certify("full", 2))', TypeError, "keep its bundle with out="),
    ('check("b", expect=68)', InputError, "full-6=68"),
    ('check("b", expect="full=")', UndecidedError, "`expect`"),
    ('check("b", shard=(2, 2))', InputError, "i counts from 0"),
    ('explain(ONE, "full")', InputError, "for monoid"),
    ('explain("full", ONE, n=3)', InputError, "the matrix is 2x2, but n is 3"),
    ('explain("max-plus", [[0, float("inf")], [0, 0]])', InputError, "inf, .* max-plus"),
    ('explain("full", ls.BMat8(ONE), n=1)', InputError, "a 1 outside"),
    ("compare(ONE, [[1]])", InputError, "b is 1x1, but a is 2x2"),
    ('audit_generators("full", 2, ONE)', TypeError, "one matrix"),
    ('audit_generators("full", 3, [ONE])', InputError, "element 0 is 2x2, but n is 3"),
    ('audit_generators("min-plus", 2, [ONE])', UndecidedError, "`threshold`"),
]


@pytest.mark.parametrize(("call", "error", "cause"), MISTAKES, ids=[x[0] for x in MISTAKES])
def test_a_mistake_is_named(call: str, error: type, cause: str) -> None:
    with pytest.raises(error, match=cause) as raised:
        eval(call, {**vars(matcert), "ls": ls, "T3": T3, "ONE": ONE})
    assert not re.search(r"--[a-z]|line \d|cannot read", str(raised.value))


def test_a_files_name_is_not_taken_for_a_flag() -> None:
    with pytest.raises(UndecidedError, match="/a--out"):
        matcert.check("a--out")
