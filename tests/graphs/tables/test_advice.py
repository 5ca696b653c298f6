"""Each option that a message names is followed, and gives the graph that the message promises."""

import logging

import pytest

from qcgen import InputError
from tests.graphs.spelled import from_bytes, named_options, spelled

PATH = "".join(f"{v} {v + 1}\n" for v in range(1, 10))
PATH_EDGES = "1-2|10-9|2-3|3-4|4-5|5-6|6-7|7-8|8-9"
NEAREST = "".join(f"{v} {(v + 1) % 5} {(v + 2) % 5}\n" for v in range(5))
INCIDENCE = ",e1,e2,e3\nAl,0,1,1\nBo,1,0,0\nCy,1,1,0\nDi,0,0,1\nEd,0,0,0\n"

# For each piece of advice in turn, the graph that it gives, or None where the file is not of that
# kind and following it must be refused.
REFUSED = {
    "4 3\n1 2\n2 3\n3 4\n": ["1-2|2-3|3-4", "1-2|2-3|3-4"],
    "5 3\n1 2\n2 3\n1 4\n": ["1-2|1-4|2-3|3-5", "1-2|1-4|2-3|5"],
    "10 20\n" + PATH: ["1-2|10-20|" + PATH_EDGES[4:], None],
    "person,club,town,year\nAl,x,Rome,1\nBo,y,Oslo,2\n": ["Al-x|Bo-y", "Al-Rome|Bo-Oslo"],
    "Id,Label,Boss\n1,Al,2\n2,Bo,3\n": ["1-2|2-3"],
    "from\tto\n3\t10\t20\n5\t20\t30\n": ["10-20|20-30", "10-3|20-5"],
    "1: 2\n2: 3\n": ["1-2|2-3", "1:-2|2:-3"],
    "a b c\nb a c\nc a b\n": ["a-b|a-c|b-c", "a-b|a-c"],
    NEAREST: ["0-1|0-2|0-3|0-4|1-2|1-3|1-4|2-3|2-4|3-4", "0-1|0-4|1-2|2-3|3-4"],
    "Al Bo Cy Di\nBo\nCy\nDi\n": ["Al-Bo|Al-Cy|Al-Di"],
    "1 2 3 4\n2 3\n3 4 5\n": ["1-2|1-3|1-4|2-3|3-4|3-5", "1-2|2-3|3-4"],
    "1 2\n2\n3 1\n": ["1-2|1-3"],
    "Name,Friend 1,Friend 2\nAl,Bo,Cy\nBo,Cy,Di\n": ["Al-Bo|Al-Cy|Bo-Cy|Bo-Di", "Al-Bo|Bo-Cy"],
    "Al,0.5\nBo,1.5\n": ["0.5-Al|1.5-Bo"],
    "Source,Target\nAl,Bo;Cy\nBo,Cy\n": ["Al-Bo;Cy|Bo-Cy"],
    "Source,Target\nAl,Bo,x\nBo,Cy\n": ["Al-Bo|Bo-Cy"],
    "1 2 2 3 3 4\n": ["1-2|2-3|3-4"],
    "Al,Bo,Bo,Cy,Cy,Di\n": ["Al-Bo|Bo-Cy|Cy-Di"],
    "Al Al Bo Cy Di\nBo Cy Cy Di Ed\n": ["Al-Bo|Al-Cy|Bo-Cy|Cy-Di|Di-Ed", "Al-Bo|Bo-Cy"],
    "0 0 1 2 3\n1 2 2 3 4\n": ["0-1|0-2|1-2|2-3|3-4", "0|1-2"],
    ",e1,e2,e3\nAl,0,3,1\nBo,2,0,0\nCy,1,1,0\nDi,0,0,1\n": [
        "Al-e2|Al-e3|Bo-e1|Cy-e1|Cy-e2|Di-e3",
    ],
    INCIDENCE: ["Al-e2|Al-e3|Bo-e1|Cy-e1|Cy-e2|Di-e3|Ed"],
}
WARNED = {
    "Oak\nAsh Elm\nElm Fir\n": "Ash-Elm|Elm-Fir|Oak",
    "Spieler,Gegner\nAl,Bo\nBo,Cy\nCy,Al\nCy,Di\n": "Al-Bo|Al-Cy|Bo-Cy|Cy-Di",
    "source,target\nsource,a\na,target\n": "a-source|a-target|source-target",
    "0,1\n" + PATH.replace(" ", ","): PATH_EDGES,
    "0,10,20\n1,10,30\n2,20,30\n3,30,40\n": "10-20|10-30|20-30|30-40",
    "Spieler,Gegner\nAl,Bo\nBo,Cy\n": "Al-Bo|Bo-Cy",
    "u v\nk z\nk v\nz m\n": "k-v|k-z|m-z",
    "x;y\nk;x\nk;y\n": "k-x|k-y",
    "Var1,Var2,Freq\na,a,0\na,b,1\na,c,0\n": "a-b|c",
}


@pytest.mark.parametrize("content", REFUSED)
def test_the_advice_in_an_error_works(content):
    with pytest.raises(InputError, match=r"line \d+: ") as refusal:
        from_bytes(content.encode())
    advice = named_options(str(refusal.value))
    assert len(advice) == len(REFUSED[content]), refusal.value
    for options, expected in zip(advice, REFUSED[content], strict=True):
        if expected is None:
            with pytest.raises(InputError, match="truncated"):
                from_bytes(content.encode(), **options)
        else:
            assert spelled(from_bytes(content.encode(), **options)) == expected, refusal.value


@pytest.mark.parametrize("content", WARNED)
def test_the_advice_in_a_warning_works_and_ends_the_warning(content, caplog):
    caplog.set_level(logging.WARNING)
    from_bytes(content.encode())
    (options,) = named_options(caplog.text)
    caplog.clear()
    assert spelled(from_bytes(content.encode(), **options)) == WARNED[content]
    assert not caplog.text


def test_a_rare_separator_can_be_set():
    with pytest.raises(InputError, match="--separator"):
        from_bytes(b"a:b\nb:c\n")
    assert spelled(from_bytes(b"a:b\nb:c\n", separator=":")) == "a-b|b-c"
