import itertools
import logging
import os
import random
import re

import pytest

from qcgen import InputError
from tests.graphs.spelled import spelled
from tests.graphs.tables.kinds import KINDS

NUMBERS = {
    "plain": "1 2\n2 3\n3 1\n3 4\n",
    "no last newline": "1 2\n2 3\n3 1\n3 4",
    "snap": "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n3\t4\n",
    "konect": "% sym positive\n% 4 4 4\n1 2 5 1199\n2 3  1\t1200\n3 1 1 1201\n3 4 2 1202 \n",
    "comments anywhere": "1 2 # one\n# two\n2 3\n\n// three\n3 1 % four\n#4 1\n3 4\n",
    "aligned": "   1    2\n   2 \t3\n\t3\t\t1\n   3    4\n",
    "some weights": "1 2\n2 3 0.5\n3 1\n3 4 2\n",
    "networkx": "1 2 {}\n2 3 {'weight': 2, 'c': 'a b'}\n3 1 {}\n3 4 {}\n",
    "networkx with commas": "1,2,{}\n2,3,{'weight': 2, 'c': 1}\n3,1,{}\n3,4,{}\n",
    "savetxt": "".join(f"{a:.18e} {b:.18e}\n" for a, b in [(1, 2), (2, 3), (3, 1), (3, 4)]),
    "a float column": "u,v\n1,2.0\n2,3.0\n3,1.0\n3,4.0\n",
    "pandas index": ",source,target\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n",
    "pandas without names": ",0,1\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n",
    "pandas without names, filtered": ",0,1\n3,1,2\n5,2,3\n8,3,1\n9,3,4\n",
    "R csv": '"","V1","V2"\n"1",1,2\n"2",2,3\n"3",3,1\n"4",3,4\n',
    "R table": '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 1\n"4" 3 4\n',
    "R table of some rows": '"from" "to"\n"2" 1 2\n"9" 2 3\n"4" 3 1\n"7" 3 4\n',
    "pandas as printed": "   source  target\n0  1  2\n1  2  3\n2  3  1\n3  3  4\n",
    "pandas as printed, without names": "   0  1\n0  1  2\n1  2  3\n2  3  1\n3  3  4\n",
    "unknown header": "Spieler;Gegner\n1;2\n2;3\n3;1\n3;4\n",
    "musae": "id_1,id_2\n1,2\n2,3\n3,1\n3,4\n",
    "header with spaces": "Node 1\tNode 2\n1\t2\n2\t3\n3\t1\n3\t4\n",
    "spaced header, spaced data": "From Node To Node\n1 2\n2 3\n3 1\n3 4\n",
    "comment header in another order": "# time src dst\n9 1 2\n9 2 3\n8 3 1\n7 3 4\n",
    "decimal comma": "1 2 0,5\n2 3 1,5\n3 1 2,5\n3 4 0,5\n",
    "comma and space": "1, 2\n2, 3\n3, 1\n3, 4\n",
    "bars": "1|2|-1\n2|3|0\n3|1|0\n3|4|-1\n",
    "arrows": "1 -> 2\n2 -> 3\n3 -> 1\n3 -> 4\n",
    "title": "My small test network\n1 2\n2 3\n3 1\n3 4\n",
    "biogrid": "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\n"
    "103\t1\t2\n117\t2\t3\n183\t3\t1\n278\t3\t4\n",
    "figures above": "Edges:,4\nNodes:,4\nSource,Target\n1,2\n2,3\n3,1\n3,4\n",
    "another source": "data source,data target,from,to\nx,y,1,2\nx,y,2,3\nx,y,3,1\nx,y,3,4\n",
    "road links": "id,A,B,a0,a1,a2,a3,a4\n"
    + "".join(f"{i},{ends},6,0,0,0,0.5\n" for i, ends in enumerate(["1,2", "2,3", "3,1", "3,4"])),
    "neo4j": ":START_ID,role,:END_ID\n1,x,2\n2,x,3\n3,y,1\n3,y,4\n",
}
NAMES = {
    "gephi": "Source,Target,Type,Id,Label,Weight\nAl,Bo,Directed,0,,1\nBo,Cy,Directed,1,,2\n",
    "any order and case": "WEIGHT,target,Id,SOURCE\n1,Bo,7,Al\n2,Cy,8,Bo\n",
    "title and empty rows": "Friends, 2024;;\n;;\nSource;Target;Weight\n\nAl;Bo;0,5\n;;\nBo;Cy;1\n",
    "title as wide as the header": "Exported,today\nSource,Target\nAl,Bo\nBo,Cy\n",
    "excel hint": "sep=;\nSource;Target\nAl;Bo\nBo;Cy\n",
    "empty first column": ",,\n,Source,Target\n,Al,Bo\n,Bo,Cy\n",
    "all quoted": '"Source","Target"\n"Al","Bo"\n"Bo", "Cy"\n',
    "padded": " Source , Target \n Al , Bo \n Bo , Cy \n",
    "note over lines": 'Source,Target,Note\nAl,Bo,"one\nx,y"\nBo,Cy,\n',
    "joined files": "\ufeffSource,Target\nAl,Bo\n\ufeffSource,Target\nBo,Cy\n",
    "string": "#node1\tnode2\tscore\nAl\tBo\t0.9\nBo\tCy\t0.4\n",
    "string under a title": "Genes\t\tScores\n#node1\tnode2\tscore\nAl\tBo\t0.9\nBo\tCy\t0.4\n",
    "string links": "protein1 protein2 combined_score\nAl Bo 900\nBo Cy 400\n",
    "cytoscape": "source,interaction,target\nAl,pp,Bo\nBo,pp,Cy\n",
    "ids beside names": "Source,Source Type,Target,Target Type\nAl,p,Bo,p\nBo,p,Cy,q\n",
    "trump world": "Entity A Type,Entity A,Entity B Type,Entity B\np,Al,p,Bo\np,Bo,q,Cy\n",
    "dates beside the ends": "from_date,to_date,person1,person2\n1,2,Al,Bo\n2,3,Bo,Cy\n",
    "decimal comma": "Al Bo 0,5\nBo Cy 1,5\n",
    "decimal comma under a header": 'wer wen rho\n"Al" "Bo" 0,5\n"Bo" "Cy" 1,5\n',
    "roles": "Mentor,Mentee\nAl,Bo\nBo,Cy\n",
    "cytoscape's edge attributes": "SUID;Edge\n90;Al (pp) Bo\n91;Bo (pp) Cy\n",
    "pandas without names": "0,1\nAl,Bo\nBo,Cy\n",
    "markdown": "| source | target |\n|:---|---:|\n| Al | Bo |\n| Bo | Cy |\n",
    "sql shell": "source,target\n------,------\nAl,Bo\nBo,Cy\n",
    "psql": " home | away\n------+------\n Al   | Bo\n Bo   | Cy\n(2 rows)\n\n",
    "psql unaligned": "source|target\nAl|Bo\nBo|Cy\n(2 rows)\n",
    "mysql": "+-----+---+\n| x y | z |\n+-----+---+\n| Al  | Bo|\n| Bo  | Cy|\n+-----+---+\n"
    "2 rows in set (0.00 sec)\n",
    "sqlcmd": "Spieler,Gegner\n-------,------\nAl,Bo\nBo,Cy\n\n(2 rows affected)\n",
    "colours first": "colour,source,target\nred,Al,Bo\n#ff0000,Bo,Cy\n",
    "no header": "Al,Bo\nBo,Cy\n",
    "kinds": "Al,Bo,friend\nBo,Cy,foe\n",
    "old mac": "Source,Target\rAl,Bo\rBo,Cy\r",
    "dos": "Source,Target\r\nAl,Bo\r\nBo,Cy\r\n\x1a",
}


@pytest.mark.parametrize("case", NUMBERS)
def test_lists_of_numbers(read, case):
    assert spelled(read(NUMBERS[case])) == "1-2|1-3|2-3|3-4"


@pytest.mark.parametrize("case", NAMES)
def test_tables_of_names(read, case):
    assert spelled(read(NAMES[case])) == "Al-Bo|Bo-Cy"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Source,Target\nNA,007\nC#,7\nnull,NA\n", "007-NA|7-C#|NA-null"),
        ("NA,007\n007,C#\nC#,NA\n", "007-C#|007-NA|C#-NA"),
        ("7 007\n007 8\n", "007-7|007-8"),
        ("1 1.0\n1.0 2\n", "1-1.0|1.0-2"),
        ("1.1 1.10\n1.10 2\n", "1.1-1.10|1.10-2"),
        ("99999 1e+05\n100000 5\n", "100000-5|100000-99999"),
        ("5 99999999999999999999\n5 -3\n", "-3-5|5-99999999999999999999"),
        ("Source,Target\n#ai,#ml\n#ml,x\n", "#ai-#ml|#ml-x"),
        ("#ai #ml\n#ml #nlp\n", "#ai-#ml|#ml-#nlp"),
        ("a #ml\n#ml b\n", "#ml-a|#ml-b"),
        ('"Lee, A","Ng ""B"""\n"Lee, A",Z\n', 'Lee, A-Ng "B"|Lee, A-Z'),
        ("Lee, A;Ng, B\nNg, B;Wu, C\n", "Lee, A-Ng, B|Ng, B-Wu, C"),
        ("New York\tSan José\nSan José\tRome\n", "New York-San José|Rome-San José"),
        (
            "New York,Los Angeles\nLos Angeles,Las Vegas\n",
            "Las Vegas-Los Angeles|Los Angeles-New York",
        ),
        ('"New York" Rome\nRome Oslo\n', "New York-Rome|Oslo-Rome"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1)|(0, 1)-(1, 1)"),
        ("a b\nb c\n", "a-b|b-c"),
        ("u v\nv w\n", "u-v|v-w"),
        ("a b\nc d\n", "a-b|c-d"),
        ("c d\np q\ne c\n", "c-d|c-e|p-q"),
        ("1 2\n", "1-2"),
        ("2 1\n3 1\n", "1-2|1-3"),
        ("0 1 5\n2 0 3\n1 2 0\n", "0-1|0-2|1-2"),
        ("1 1\n2 3\n", "1|2-3"),
        ("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "L1-R1|L1-R2|L2-R2"),
        ("Zoë,A\xa0B\nZoe\u0308,C\nA B,C\u200b\n", "A B-C|A B-Zoë|C-Zoë"),
        ("a,\u200ba\na,\u200b\n", "a-\u200b"),
        ("#N/A,2\n2,3\n", "#N/A-2|2-3"),
    ],
)
def test_labels_are_text(read, content, expected):
    assert spelled(read(content)) == expected


RING = "".join(f"{v} {v % 12 + 1}\n" for v in range(1, 13))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Al pp Bo\nBo pp Cy\n", "Al-Bo|Bo-Cy"),
        ("Al pp Bo\nAl pp Cy\n", "Al-Bo|Al-Cy"),
        ("Al\tpp\tBo\tCy\nBo\tpd\tCy\nDi\n", "Al-Bo|Al-Cy|Bo-Cy|Di"),
        ("when,who,whom\n1,Al,Bo\n2,Bo,Cy\n", "Al-Bo|Bo-Cy"),
        ("a,b c,d\nc,d e,f\n", "a,b-c,d|c,d-e,f"),
        ("a,b,x;y\nb,c,x;z\n", "a-b|b-c"),
        ("from,to\nAl,Bo\nCy,\nBo,Di\n", "Al-Bo|Bo-Di|Cy"),
        ("Al Bo\nCy\nBo Di\nEd\n", "Al-Bo|Bo-Di|Cy|Ed"),
        ("Al\nBo\nCy\nAl Bo\n", "Al-Bo|Cy"),
        ("1 2\n2 3\n7\n", "1-2|2-3|7"),
        ('"from","to"\n"Al","Bo"\n"Cy",NA\n"Di",NA\n', "Al-Bo|Cy|Di"),
        ('from,to\n"A\nl",Bo\nBo,"C\ny"\n', "A\nl-Bo|Bo-C\ny"),
        ("1 2 {'note': 'a\n b'}\n2 3 {'note': 'c'}\n", "1-2|2-3"),
        ("     [,1] [,2]\n[1,]    5    6\n[2,]    6    7\n", "5-6|6-7"),
        ("0 0 0 1 1 2 2 3\n1 2 3 2 3 3 0 0\n", "0-1|0-2|0-3|1-2|1-3|2-3"),
        ("5\n4\n0,1\n1,0\n1,2\n2,1\n", "0-1|1-2|3|4"),
        ("4\n1 2\n2 3\n", "1-2|2-3|4"),
        ("4\n0 1\n1 2\n2 1\n3 0\n0 1\n1 2\n", "0-1|1-2|3"),
        ("id,label\n1,Al\n\nfrom,to\n1,2\n2,3\n", "1-2|2-3"),
        ("1,000\tAl\tBo\n1,020\tBo\tCy\n1,040\tCy\tAl\n", "Al-Bo|Al-Cy|Bo-Cy"),
        ("Edges\nNAME,SUID\nA (pp) B,7\n", "A-B"),
        ("t1|Al Li|Bo Ng\nt2|Bo Ng|Cy Wu\nt3|Cy Wu|Al Li\n", "Al Li-Bo Ng|Al Li-Cy Wu|Bo Ng-Cy Wu"),
        ("sp|P1 sp|P2 binds\nsp|P2 tr|Q3 binds\n", "sp|P1-sp|P2|sp|P2-tr|Q3"),
        ("1 2 {'weight': 2}", "1-2"),
        ("t i j\n0 1 2\n1 2 3\n", "1-2|2-3"),
        ("genre,lead,foil\n" + "drama,Al,Bo\nfarce,Bo,Cy\n" * 4, "Al-Bo|Bo-Cy"),
        (
            "| from | to |\n| Al B | Cy |\n| Cy | Di E |\n| Cy | Al B |\n| Cy | Fa |\n",
            "Al B-Cy|Cy-Di E|Cy-Fa",
        ),
        ('"from","to"\n"Al","Bo"\n"Bo\nB","Cy\nC",1\n', "Al-Bo|Bo\nB-Cy\nC"),
        ('"who","whom","n"\n"A\nl","B\no",1\n"B\no","C\ny",2\n', "A\nl-B\no|B\no-C\ny"),
        ("n.name,m.name\nAl,Bo\n", "Al-Bo"),
        ("lead,foil\n" + "Al,Bo\nBo,Cy\n" * 4, "Al-Bo|Bo-Cy"),
        ("4\n2\n8\n" + "1 2\n2 3\n" * 4, "1-2|2-3|4"),
        ("name,SUID\nA 1 (pp) B,7\nB (binds to) C,8\n", "A 1-B|B-C"),
        (
            "_id,_labels,name,_start,_end,_type\n0,:P,Al,,,\n1,:P,Bo,,,\n2,:P,Al,,,\n,,,0,1,KNOWS\n",
            "Al (0)-Bo|Al (2)",
        ),
        (
            "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\nAl\tx\tBo\n\n"
            "PARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME\nAl\tProtein\tAlbumin\n",
            "Al-Bo",
        ),
    ],
)
def test_other_ordinary_layouts(read, content, expected):
    assert spelled(read(content)) == expected


@pytest.mark.parametrize("both_ways", [False, True])
def test_a_k_cluster_file_declares_its_vertices(read, both_ways):
    rows = [f"{v} {v + 1} 1\n" + f"{v + 1} {v} 1\n" * both_ways for v in range(10)]
    graph = read(f"13 4 {10 + 10 * both_ways}\n" + "".join(rows))
    assert (graph.n, graph.m) == (13, 10)


@pytest.mark.parametrize("kind", KINDS)
def test_the_ends_are_found_without_a_header(read, kind):
    for n in (20, 60, 400) if os.environ.get("QCGEN_THOROUGH") else (40,):
        rows, ends = KINDS[kind](random.Random(n), n)
        graph = read("".join(",".join(map(str, row)) + "\n" for row in rows))
        pairs = {frozenset(str(row[column]) for column in ends) for row in rows}
        found = {frozenset(graph.labels[v] for v in edge) for edge in graph.edges}
        assert found == {pair for pair in pairs if len(pair) == 2}


@pytest.mark.parametrize("layers", [[1, 2, 3, 4, 5], ["work", "lunch", "sport"]])
def test_a_small_multiplex_network_has_its_layers_first(read, layers):
    rng, pairs = random.Random(1), list(itertools.combinations(range(1, 13), 2))
    rows = [(layer, *pair) for layer in layers for pair in sorted(rng.sample(pairs, 9))]
    expected = spelled(read("".join(f"{a} {b}\n" for _, a, b in rows)))
    content = "".join("{} {} {}\n".format(*row) for row in rows)
    assert spelled(read(content)) == expected
    if layers[0] == 1:
        assert spelled(read("5 12 12\n" + content)) == expected


def test_layers_as_many_as_the_second_ends_are_not_taken_for_vertices(read):
    pairs = [(1, 2), (1, 9), (2, 5), (3, 5), (3, 7), (4, 9), (4, 7), (6, 7), (6, 9), (8, 9)]
    rng = random.Random(1)
    rows = [(layer, *pair) for layer in range(1, 5) for pair in sorted(rng.sample(pairs, 8))]
    with pytest.raises(InputError, match="Give --columns 2,3"):
        read("".join("{} {} {}\n".format(*row) for row in rows))


def test_a_column_of_numbers_between_the_ends_is_not_taken_for_one_in_silence(read, caplog):
    rng = random.Random(2)
    pairs = sorted(rng.sample(list(itertools.combinations(range(1, 61), 2)), 150))
    read("".join(f"{a},{rng.randint(1, 300)},{b}\n" for a, b in pairs))
    assert "give --columns 1,3" in caplog.text


def test_an_id_that_another_column_refers_to_is_offered_as_an_end(read, caplog):
    read("id,name,boss\n" + "".join(f"{v},N{v},{v // 2}\n" for v in range(2, 60)))
    assert "--columns 1,3" in caplog.text


def test_the_ends_are_found_late_in_a_header_of_unknown_words(read):
    rng = random.Random(1)
    rows = (
        f"{rng.randint(1, 300)},{rng.random() < 0.5},{rng.randint(0, 5)},P{v},P{7 * v % 61}\n"
        for v in range(1, 61)
    )
    graph = read("Minuten,Heim,Tore,Spieler,Gegner\n" + "".join(rows))
    assert set(graph.labels) == {f"P{v}" for v in range(1, 61)}


def test_the_only_two_columns_of_words_are_the_ends_beside_small_counts(read):
    rng = random.Random(1)
    rows = (f"C{v % 5},P{v},{rng.randint(0, 9)},{rng.randint(0, 9)}\n" for v in range(60))
    graph = read("club,member,goals,assists\n" + "".join(rows))
    assert (graph.n, graph.m) == (65, 60)


def test_unknown_words_above_symbols_are_a_header(read):
    assert spelled(read("Enzym,Substrat\nTP53,MDM2\nMDM2,AKT\nAKT,TP53\n")) == (
        "AKT-MDM2|AKT-TP53|MDM2-TP53"
    )


def test_many_ignored_columns_are_counted_in_the_note_and_kept_for_info(read, caplog):
    caplog.set_level("INFO")
    graph = read("from,to,p,q,r,s,t\nAl,Bo,x,x,x,x,x\n")
    assert graph.reading.ignored == ('columns "p", "q", "r", "s", "t"',)
    assert 'ignored columns "p", "q", "r" and 2 more.' in caplog.text


def test_whatever_is_ignored_is_named(read, caplog):
    caplog.set_level("INFO")
    graph = read(
        "Our survey\nyear,from,to,note\n2020,a,b,x\n# later\nyear,from,to,note\n2021,b,c,y\n"
    )
    assert graph.reading.ignored == (
        'columns "year", "note"',
        "1 comment line among the edges, from line 4",
        "1 repeated header among the edges, from line 5",
        'line 1 ("Our survey")',
    )
    assert 'ignored columns "year", "note"' in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a;b\nb;c\nAlice\nc;d\n", r'line 3: expected two vertices, found one \("Alice"\).*";"'),
        ("1 2\n2 3\n3", "line 3: .*truncated"),
        ("1 2\n2 3\n4", "line 3: .*truncated"),
        ("from,to\na,b\na,\nb,c\n", "line 3: expected two vertices"),
        ("_id,_start,_end\n0,,\n,0,9\n", "line 3: .*no node"),
        ("1 2\n2 3\nEnd\n", "line 3: expected two vertices"),
        ('from,to\n"a","b\n"c","d"\n', "line 2: .*quote"),
        ("1 2 {'a': 'b\n2 3\n", "line 1: a { is never closed"),
        ("Source,Target\na,b\n,c\n", "line 3: expected two vertices"),
        ('Source,Target\na,"b\nc,d\n', "line 2: a quote is never closed"),
        ("Source,Target\nLee, A,Bo\nBo,Cy\n", "line 2: 3 cells under a header of 2"),
        ("New York Rome\nRome Oslo\nOslo Bern\n", "line 1: .*quotes"),
        ("Source,Target\n", "header but no edges"),
        ("# nothing\n", "comments but no edges"),
        (" \n", "empty"),
        ("# Nodes: 9 Edges: 9\n1 2\n2 3\n", "line 3: the file ends after 2 of the 9 edges"),
        ("% sym\n% 9 9 9\n1 2\n2 3\n", "line 4: the file ends after 2 of the 9 edges"),
        ("Source,Type,Weight\na,Directed,1\n", "line 2: found no two columns"),
        ("a,b,c,d,\n0,1,1,0,a\n1,0,1,0,b\n1,1,0,1,c\n0,0,1,0,d\n", "line .: .*matrix"),
        ("Al 2\nBo {}\nCy {}\nBo 0\nCy 0\n", "multiline adjacency list"),
        ("[1, 2]\n[2, 3]\n", "line 1: .*brackets"),
        (",e1,e2,e3\nAl,0,1,1\nBo,1,0,1\nCy,1,1,0\nDi,0,0,1\n", "line 2: .*matrix"),
    ],
)
def test_faults_are_named_with_their_line(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("Spieler,Gegner\nAl,Bo\nBo,Cy\nCy,Al\nCy,Di\n", "line 1: read as an edge.*--header"),
        ("source,target\nsource,a\na,target\n", "line 1: .*--no-header"),
        (RING + "Total 12\n", 'line 13: "Total" is read as a vertex'),
        ("O'Neil,Bo\nBo,O’Neil\n", "line 2: .*two vertices"),
        ("Acme Inc.,Bo\nBo,Acme Inc\n", "line .: .*two vertices"),
        ("IBM,Bo\nBo,ＩＢＭ\n", "line 2: .*two vertices"),
        ("Alice,Bo\nBo,alice\n", "line 2: .*two vertices"),
        ("Al,Bo\nBo,Cy\n\nTotal,2\n", "line 4: .*a sum"),
        ("0,1\n" + RING.replace(" ", ","), "line 1: read as an edge.*--header"),
        ("0,10,20\n1,10,30\n2,20,30\n3,30,40\n", "line 1: .*--columns 2,3"),
        ("id,from,to\n1,a,b\n#2,b,c\n#3,c,d\n", "line 3: skipped as a comment, like 1 later row"),
        ("Var1,Var2,Freq\na,a,0\na,b,1\na,c,0\n", "most rows have the weight 0"),
        ('"a","b"\n"b",NA\n', "line 2: NA without quotes"),
        ('"a","NA"\n"a","b"\n"b",NA\n', "NA without quotes"),
        ("from,to\na,b\nc,NULL\n", "line 3: NULL without quotes is read as a vertex"),
        ("from\tto\n1\t2\n3\t\\N\n", "line 3: .N without quotes is read as a vertex"),
        ("Spieler,Gegner\nl,b\nb,z\n", "line 1: read as an edge.*--header"),
        ("person,club\nAl,Lions\n", "line 1: read as a header.*--no-header"),
        ("from,to\na,b\nc,\n", 'line 3: "c" is read as a vertex'),
        ("".join(f"{a} {b}\n" for a in range(5) for b in range(a)), "every pair of vertices"),
        ("from,to\nnan,b\nc,None\n", "line 3: None without quotes is read as a vertex"),
        ("t1|Al Li|Bo Ng\nt2|Cy Wu|Di Ma\n", "line 1: read as a space.*--separator bar"),
        ("Al,Bo\nBo,#REF!\n", "line 2: .*failed formula"),
    ],
)
def test_a_doubtful_reading_is_not_silent(read, caplog, content, warning):
    read(content)
    warnings = [r.getMessage() for r in caplog.records if r.levelno == logging.WARNING]
    assert any(re.search(warning, each) for each in warnings), warnings


def test_row_names_that_count_the_rows_are_no_vertices(read):
    rows = (f"{number} {row}\n" for number, row in enumerate(RING.splitlines(), 1))
    assert spelled(read("from to\n" + "".join(rows))) == spelled(read(RING))


def test_a_weight_without_a_name_is_not_taken_for_a_vertex(read):
    assert spelled(read("from to\n" + RING.replace("\n", " 0.5\n"))) == spelled(read(RING))


def test_words_above_labels_of_one_pattern_are_a_header(read):
    assert read("Spieler Gegner\n" + re.sub(r"(\d+)", r"P\1", RING)).n == 12


def test_the_header_option_overrules_the_guess(read):
    assert spelled(read("from,to\na,b\n", header=False)) == "a-b|from-to"
    assert spelled(read("0,1\n5,6\n", header=True)) == "5-6"


def test_what_is_dropped_is_counted(read):
    graph = read("# Directed graph\n1 2 3\n2 1 1\n1 2 1\n3 3 1\n2 3 1\n")
    assert graph.dropped == (1, 2, True, True)
    assert read("1 2\n2 3\n").dropped == (0, 0, False, False)


def test_a_fault_far_below_the_sample_is_found(read):
    rows = "".join(f"{v} {v + 1}\n" for v in range(3000))
    with pytest.raises(InputError, match="line 3001"):
        read(rows + "7\n8 9\n")
    assert "007" in read(rows + "007 5\n").labels
