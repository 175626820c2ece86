import pickle
import struct
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse
from scipy.io import savemat
from support import checked, run

import exactctl
from exactctl import InputError

MODEL = {"A": np.array([[0, 1], [-0.1, -0.3]]), "B": np.array([[0], [1]]), "C": np.array([[1, 0]]), "D": 0.5}
DIRECT = """% Coefficient Format: Decimal

% Filter Structure    : Direct-Form II Transposed
% Numerator Length    : 2
% Denominator Length  : 3

Numerator:
 0.1
-0.25
Denominator:
 1
-0.5
 0
"""
SECTIONS = """% Filter Structure    : Direct-Form II, Second-Order Sections
% Number of Sections  : 2

SOS Matrix:
1  2  1  1  -0.5  0.25
1  0  -1  1  0.1  0.5

Scale Values:
0.5
0.2
3
"""


def stated(**keys):
    return checked(exactctl.stable(**keys)).to_dict()["claim"]


@pytest.fixture(params=[".mat", ".npz"])
def saved(request, tmp_path):
    def save(**variables):
        path = tmp_path / f"model{request.param}"
        savemat(path, variables) if request.param == ".mat" else np.savez(path, **variables)
        return path

    return save


@pytest.fixture
def written(tmp_path):
    def write(text, name="a.csv"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("variables", "system"),
    [
        (MODEL, MODEL),
        ({key.lower(): x for key, x in MODEL.items()} | {"other": [1, 2]}, MODEL),
        (MODEL | {"Ts": 0.1}, MODEL | {"dt": True}),
        (MODEL | {"Ts": -1}, MODEL | {"dt": True}),
        (MODEL | {"dt": 0, "other": 1}, MODEL),
        ({"num": [1, 0.1], "den": [1, 2, 3]}, {"num": [1, 0.1], "den": [1, 2, 3]}),
        ({"b": [1], "a": [2, 1], "Ts": 1, "other": 1}, "z/(2z + 1)"),
        ({"SOS": [[1, 0, 0, 1, 0, 0.5]], "G": [2, 3]}, "6z^2/(z^2 + 1/2)"),
        ({"z": [], "p": [-1 + 1j, -1 - 1j], "k": 2}, "2/(s^2 + 2s + 2)"),
    ],
)
def test_usual_names_are_found_and_the_result_is_self_contained(saved, variables, system):
    assert stated(system={"file": saved(**variables)}) == stated(system=system)


def test_variables_can_be_named(saved):
    path = saved(A1=MODEL["A"], B=MODEL["B"], C1=MODEL["C"], D=7, Ts=0.1)
    names = {"File": path, "A": "A1", "c": "C1", "D": 0.5}
    assert stated(system=names | {"dt": 0}) == stated(system=MODEL)
    assert stated(system=names | {"dt": "Ts"}) == stated(system=MODEL, time="discrete")
    assert stated(matrix={"file": path, "variable": "A1"}) == stated(matrix=MODEL["A"])
    for reference, message in [
        (names, 'also holds Ts: add dt = "Ts"'),
        ({"file": path}, r"name its variables.*holds A1 \(2 x 2\), B \(2 x 1\), C1 \(1 x 2\)"),
        (names | {"A": "A11"}, "no variable 'A11': did you mean 'A1'"),
        ({"file": path, "variable": "A1"}, "is one array"),
    ]:
        with pytest.raises(InputError, match=message):
            exactctl.stable(system=reference)
    with pytest.raises(InputError, match="say which variable"):
        exactctl.stable(polynomial=path)


def test_two_models_in_a_file_are_not_guessed_between(saved):
    path = saved(**MODEL, num=[1], den=[1, 1])
    with pytest.raises(InputError, match="both {A, B, C, D} and {num, den}"):
        exactctl.stable(path)
    assert stated(system={"file": path, "num": "num"}) == stated(system="1/(s + 1)")


def test_letter_case_tells_a_filter_from_state_space(saved):
    path = saved(x=2, y=3)
    assert stated(system={"file": path, "a": "x", "b": "y"}) == stated(system={"a": 2, "b": 3})
    with pytest.raises(InputError, match="not all found"):
        exactctl.stable({"file": path, "A": "x", "B": "y"})


def test_structs_cells_and_sparse_matrices(tmp_path):
    cell = np.empty((1, 1), object)
    cell[0, 0] = np.array([1.0, 2.0])
    plant = MODEL | {"A": sparse.csc_matrix(MODEL["A"])}
    savemat(path := tmp_path / "a.mat", {"G": plant, "K": {"num": 3, "den": cell}, "note": "text"})
    loop = {"plant": {"file": path, "variable": "G"}, "controller": {"file": path, "num": "K.num", "den": "K.den"}}
    assert stated(**loop) == stated(plant=MODEL, controller="3/(s + 2)")
    with pytest.raises(InputError, match="'note' is text"):
        exactctl.stable(matrix={"file": path, "variable": "note"})
    savemat(path, {"G": plant | {"Ts": 1}})
    assert stated(system=path) == stated(system=MODEL, time="discrete")


def test_an_object_of_matlab_is_named_and_costs_only_itself(tmp_path):
    def element(kind, data):
        return struct.pack("=II", kind, len(data)) + data + bytes(-len(data) % 8)

    savemat(path := tmp_path / "a.mat", {"x": np.array([[-1.0]])})
    header = element(6, struct.pack("=II", 17, 0)) + b"".join(element(1, text) for text in (b"sys", b"MCOS", b"ss"))
    path.write_bytes(path.read_bytes() + element(14, header + path.read_bytes()[128:]))
    with pytest.raises(InputError, match=r"holds sys \(an object\), x \(1 x 1\).*ssdata"):
        exactctl.stable(path)
    assert exactctl.stable({"file": path, "variable": "x"})


def test_nothing_is_unpickled(tmp_path, written):
    class Trap:
        def __reduce__(self):
            return open, (str(tmp_path / "sprung"), "w")

    np.savez(tmp_path / "a.npz", A=np.array([Trap()]), good=[[-1]])
    for path in (tmp_path / "a.npz", written(pickle.dumps(Trap()), "b.npz")):
        with pytest.raises(InputError, match=r"never loaded|damaged"):
            exactctl.stable(matrix=path)
    assert exactctl.stable({"file": tmp_path / "a.npz", "variable": "good"})
    assert not (tmp_path / "sprung").exists()


def test_damaged_missing_and_newer_files(saved, written):
    path = saved(**MODEL)
    path.write_bytes(path.read_bytes()[:-30])
    for reference, message in [
        (path, "damaged"),
        (path.with_name("missing.mat"), "missing.mat: the file cannot be read"),
        (path.parent, "not a regular file"),
        (written(b"MATLAB 7.3 MAT-file".ljust(512), "new.mat"), "version 7.3"),
        (written(b"PK\3\4\0\0\0", "a.xlsx"), "not text"),
        (written("1,2\n3,4"), "give it as a part"),
        ({"file": 3}, "path of a file"),
    ]:
        with pytest.raises(InputError, match=message):
            exactctl.stable(system=reference)


@pytest.mark.parametrize(
    "text",
    [
        "0,1\n-0.1,-3\n",
        "\ufeff0, 1\r\n-0.1, -3\r\n\r\n,\r\n",
        "0\t1\n−0,1\t−3".encode("utf-16"),
        "sep=;\n0;1;\n-0,1;-3;\n",
        '"0","1"\n"-0,1","-3"',
        "# from savetxt\n  0.0e+00   1.0e+00\n -1.0e-01  -3.0e+00\n",
        "0 1\n-0,1 -3",
        "Matrice d'état\n\nx1,x2\n0,1\n-0.1,-3\n".encode("cp1252"),
        ",0,1\n0,0.0,1.0\n1,-0.1,-3.0\n",
        '"","V1","V2"\n"1",0,1\n"2",-0.1,-3\n',
        ",x,v\nx,0,1\nv,-0.1,-3\n",
        ",,\n,0,1\n,-1/10,-3\n",
    ],
)
def test_tables_as_people_save_them(written, text):
    assert stated(matrix=written(text))["matrix"] == [["0", "1"], ["-1/10", "-3"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n3\n", "line 2 has 1 entries, but line 1 has 2"),
        ("1,,2\n3,4,5", "line 1: an entry is empty"),
        (",1\n3,4", "line 1: an entry is empty"),
        ('1\n2\n""\n3', "line 3: this gap"),
        ("K,2,3", "line 1: 'K' is not a number"),
        ("l,2\n3,4", "line 1: 'l' is not a number"),
        ("NaN\n1\n2", "line 1: 'NaN' is not"),
        ("#DIV/0!\n1\n2", "line 1: '#DIV/0!' is not"),
        ("1;2024-01-02", "is not a number"),
        ("1 234;5", "is not a number"),
        ("1,234\t5", "decimals or thousands"),
        ("1.234;0,5", "decimals or thousands"),
        ("a,b\n", "no numbers"),
        ("", "no numbers"),
    ],
)
def test_tables_that_could_be_misread_are_refused(written, text, message):
    with pytest.raises(InputError, match=message):
        exactctl.stable(polynomial=written(text))


def test_parts_in_files_beside_the_claim_and_a_file_as_an_argument(written, tmp_path):
    written("0,1\n-2,-3", "A.csv"), written("0\n1", "B.csv"), written("1,3,2", "p.csv")
    path = written('claim = "h2-norm"\nsystem = {A = {file = "A.csv"}, B = {file = "B.csv"}, C = [1, 0]}', "a.toml")
    assert [exactctl.certify(claim).values["squared"] for claim in exactctl.read_claims(path)] == [Fraction(1, 12)]
    assert exactctl.stable(tmp_path / "p.csv").to_dict()["claim"]["polynomial"] == ["1", "3", "2"]
    assert "both eigenvalues" in run("stable", "A.csv", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("text", "system"),
    [
        (DIRECT, {"b": ["0.1", "-0.25"], "a": [1, "-0.5", 0]}),
        (DIRECT.replace("\n", "   \r\n"), {"b": ["0.1", "-0.25"], "a": [1, "-0.5", 0]}),
        ("% Filter Length : 2\nNumerator:\n1\n2\n", "(z + 2)/z"),
        (SECTIONS, "0.3 (z + 1)^2 (z^2 - 1)/((z^2 - 0.5z + 0.25)(z^2 + 0.1z + 0.5))"),
    ],
)
def test_filters(written, text, system):
    assert stated(system=written(text, "a.fcf")) == stated(system=system)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (DIRECT.replace("Decimal", "Hexadecimal"), "format Decimal"),
        (DIRECT.replace("Direct-Form II Transposed", "Lattice Allpass"), "only single-rate direct forms"),
        (DIRECT.removesuffix(" 0\n"), "'3' as the denominator length, but the file has 2"),
        (DIRECT + "Numerator:\n1\n", "line 14"),
        (DIRECT.replace("-0.25", "-0,25"), "line 9: '-0,25' is not a number"),
        (SECTIONS.partition("Scale")[0], "Scale Values"),
    ],
)
def test_filters_that_could_be_misread_are_refused(written, text, message):
    with pytest.raises(InputError, match=message):
        exactctl.stable(written(text, "a.fcf"))
