"""Edge lists, adjacency lists and matrices: their dialects, the look-alikes, and what is refused. "/" ends a line."""

# ruff: noqa: E501 - a case a line

import pytest

from hamtui.core.graph import InputError
from tests.hamtui.formats.reading import load, load_all, shape, spelled

KITE = "1-2 2-3 3-4 4-1 1-3"
KITE0 = "0-1 1-2 2-3 3-0 0-2"
LETTERS = "A-B B-C C-D D-A A-C"
ARCS = "1>2 2>3 3>4 4>1 1>3"
CITIES = "New_York-Oslo Oslo-San_José San_José-New_York"

EDGE_LISTS = [
    *((sep.join("12") + "/" + "/".join(map(sep.join, ["23", "34", "41", "13"])), KITE)
      for sep in [" ", "\t", ",", ", ", ";", " ; ", "|", " | ", " -- ", "--", "-", " - ", " <-> ", "\t\t", "\xa0"]),
    *(("/".join(map(sep.join, ["12", "23", "34", "41", "13"])), ARCS) for sep in [" -> ", "->", " → ", " --> ", " => "]),
    ("1 2/2\t3/3,4/4;1/ 1  3 ", KITE),
    ("1 2;/2 3;/3 4;/4 1;/1 3;", KITE),
    ("1,2;/2,3;/3,4;/4,1;/1,3;", KITE),
    ("1,2,/2,3,/3,4,/4,1,/1,3,", KITE),
    (",1,2/,2,3/,3,4/,,/,4,1/,1,3", KITE),
    ("(1, 2)/(2, 3)/(3, 4)/(4, 1)/(1, 3)", KITE),
    ("(1,2), (2,3), (3,4), (4,1), (1,3)", KITE),
    ("{1,2},{2,3},{3,4},/{4,1},{1,3}", KITE),
    ("E = {(1,2), (2,3), (3,4), (4,1), (1,3)}", KITE),
    ("[(A,B), (B,C), (C,D), (D,A), (A,C)]", LETTERS),
    ("[1, 2]/[2, 3]/[3, 4]/[4, 1]/[1, 3]", KITE),
    ("(1,2) 5/(2,3) 1/(3,4) 2/(4,1) 9/(1,3) 7", KITE),
    ("A-B, B-C, C-D, D-A, A-C", LETTERS),
    ("1->2, 2->3, 3->4/4->1; 1->3", ARCS),
    ("1 -> 2 -> 3 -> 4 -> 1/1 -> 3", ARCS),
    ("1 -> 2/3 <- 2/3 -- 1", "1>2 2>3 3>1 1>3"),
    ("1 -> 2 5/2 -> 3 7/3 -> 4 1/4 -> 1 2/1 -> 3 4", ARCS),
    ("1 -> 2: 5/2 -> 3: 7/3 -> 4: 1/4 -> 1: 2/1 -> 3: 4", ARCS),
    ("A - B : 5/B - C : 7/C - D : 1/D - A : 2/A - C : 4", LETTERS),
    ("1 -> 2 [weight=5];/2 -> 3;/3 -> 1;", "1>2 2>3 3>1"),
    ("1 2: 5/2 3: 7/3 4: 1/4 1: 2/1 3: 4", KITE),
    ("1 2 0/2 3 0/3 4 0/4 1 0/1 3 0", KITE),
    ("1 2 0/2 3 0/3 4 0/4 1 0", "1-2 2-3 3-4 4-1"),
    ("1 2 1/2 3 1/3 4 1/4 1 1", "1-2 2-3 3-4 4-1"),
    ("1 2 0.5/2 3 -1/3 4 1e3/4 1 inf/1 3 2", KITE),
    ("1;2;0,5/2;3;1,5/3;4;2/4;1;7,25/1;3;2", KITE),
    ("1 2 0,5/2 3 1,5/3 4 2,0/4 1 7,25/1 3 2,1", KITE),
    ("1 2 5/2 3/3 4 9/4 1/1 3", KITE),
    ("1 2 1 1590000000/2 3 1 1590000001/3 4 1 1590000002/4 1 1 1590000003/1 3 1 1590000004", KITE),
    ("1,2,2020-01-01 10:00/2,3,2020-01-02 11:30/3,1,2020-01-03 09:15", "1-2 2-3 3-1"),
    ("A,B,friend/B,C,old friend/C,D,foe/D,A,friend/A,C,foe", LETTERS),
    ("1 2 {}/2 3 {'weight': 3, 'color': 'red'}/3 4 {}/4 1 {}/1 3 {}", KITE),
    ("1.0 2.0/2.0 3.0/3.0 4.0/4.0 1.0/1.0 3", KITE),
    ("1.000e+00 2.000e+00/2.000e+00 3.000e+00/3.000e+00 1.000e+00", "1-2 2-3 3-1"),
    ('"1","2"/"2","3"/"3",4/"4","1"/"1","3"', KITE),
    ("New York,Oslo/Oslo,San José/San José,New York", CITIES),
    ("New York\tOslo/Oslo\tSan José/San José\tNew York", CITIES),
    ('"New York" Oslo/Oslo "San José"/\'San José\' "New York"', CITIES),
    ("New York -- Oslo/Oslo -- San José/San José -- New York", CITIES),
    ("New York - Oslo/Oslo - San José/San José - New York", CITIES),
    ('"Doe,J",O\'Hara/O\'Hara,"#1"/"#1","Doe,J"', "Doe,J-O'Hara O'Hara-#1 #1-Doe,J"),
    ("Room #1,Hall/Hall,Room #2/Room #2,Room #1", "Room_#1-Hall Hall-Room_#2 Room_#2-Room_#1"),
    ("GO:1 GO:2/GO:2 GO:3/GO:3 GO:1", "GO:1-GO:2 GO:2-GO:3 GO:3-GO:1"),
    ("(0, 0) (0, 1) {}/(0, 1) (1, 1) {}/(1, 1) (0, 0) {}", "(0,_0)-(0,_1) (0,_1)-(1,_1) (1,_1)-(0,_0)"),
    ("0,0 0,1/0,1 1,1/1,1 0,0", "0,0-0,1 0,1-1,1 1,1-0,0"),
    ("[b]x[] []/[] \x1b[31;1mred/\x1b[31;1mred [b]x[]", "[b]x[]-[] []-\x1b[31;1mred \x1b[31;1mred-[b]x[]"),
    ("s 1/1 2/2 t/t s", "s-1 1-2 2-t t-s"),
    ("p q/q c/c e/e p/e n/n a", "p-q q-c c-e e-p e-n n-a"),
    ("000 001/001 011/011 000", "000-001 001-011 011-000"),
    ("E 0 1/E 1 2/E 2 3/E 3 0/E 0 2", KITE0),
    ("c a comment/e 1 2/e 2 3/e 3 4/e 4 1/e 1 3", KITE),
    ("A pp B/B pp C/C pd D/D pp A/A pp C", LETTERS),
    ("1 to 2/2 to 3/3 to 1", "1-2 2-3 3-1"),
    ("a pp b/b pd c/c pp a", "a-b b-c c-a"),
    ("1,A,B/2,B,C/3,C,D/4,D,A/5,A,C", LETTERS),
    ("# one/% two/1 2 # three//  /2 3/3 4/4 1 #x/1 3", KITE),
    *((f"1 2/2 3/3 4/4 1/1 3/{end}", KITE) for end in ["-1", "-1 -1", "0 0", "0", "EOF", "-1/EOF"]),
    # Headers and titles.
    *((f"{header}/1,2/2,3/3,4/4,1/1,3", KITE)
      for header in ["source,target", "Source,Target", "u,v", "node1,node2", "from,to", "von,nach", "alpha,beta", "sep=,",
                     "4", "4,5", "4 5", "4/5", "4,", "n=4", "N = 4, M = 5", "vertices: 4/edges: 5", "4 vertices, 5 edges",
                     "My graph", "Graph 1", "Kite", "Exported on 2024-01-05, by me/source,target", "A kite//4 5", "4 5/u,v",
                     "Number of vertices: 4", "4/1,2,3,4", "nodes: 1, 2, 3, 4/edges:", "Edges:", "10 cities"]),
    *((f"{header}/A B/B C/C D/D A/A C", LETTERS)
      for header in ["from to", "4 5", "4", "A small graph", "My graph", "Kite", "Graph A", "A B C D", "4/A B C D",
                     "A/B/C/D", "4/A/B/C/D/5", "Nodes:/A/B/C/D/Edges:", "undirected"]),
    ("id,weight,target,source/1,9,2,1/2,9,3,2/3,9,4,3/4,9,1,4/5,9,3,1", KITE),
    (",source,target/0,1,2/1,2,3/2,3,4/3,4,1/4,1,3", KITE),
    (",0,1/0,1,2/1,2,3/2,3,4/3,4,1/4,1,3", KITE),
    ('"","V1","V2"/"1",1,2/"2",2,3/"3",3,4/"4",4,1/"5",1,3', KITE),
    ("Details,,Values/source,target,km/A,B,1/B,C,1/C,A,1", "A-B B-C C-A"),
    ("```csv/1E+00,2/2E+00,3/3E+00,1/```", "1-2 2-3 3-1"),
    ("source,target,weight/0,1,5/1,2,3/2,0,4", "0-1 1-2 2-0"),
    ("source,target/1,2/2,3/source,target/3,4/4,1/1,3", KITE),
    ("source,target,km/1,2,5/2,3,5/3,1,5/Total,,15", "1-2 2-3 3-1"),
    ("Source,Target,Type/1,2,Directed/2,3,Directed/3,1,Undirected", "1>2 2>3 3>1 1>3"),
    ("town,neighbour,km/ayr,ely,5/ely,rye,3/rye,ayr,4", "ayr-ely ely-rye rye-ayr"),
    ("start end/end mid/mid start", "start-end end-mid mid-start"),
    ("u v/v w/w u", "u-v v-w w-u"),
    ("# Directed graph (each pair once): x.txt/# FromNodeId\tToNodeId/1\t2/2\t3/3\t4/4\t1/1\t3", ARCS),
    ("4 5 directed/1 2/2 3/3 4/4 1/1 3", ARCS),
    ("1 One/2 Two/3 Three/4 Four/#/1 2/2 3/3 4/4 1/1 3", KITE),
    ("4 5/1 0.5 1/2 3 4/3 7 7/4 9 0/1 2/2 3/3 4/4 1/1 3", KITE),
    # A count against a first edge, and 0 against 1.
    ("4 5/0 1/1 2/2 3/3 0/0 2", KITE0),
    ("5 5/1 2/2 3/3 4/4 1/1 3", KITE + " 5"),
    ("5 5/0 1/1 2/2 3/3 0/0 2", KITE0 + " 4"),
    ("6/2 3/3 4/4 2", "2-3 3-4 4-2 1 5 6"),
    ("4 6/1 2/2 3/3 4/4 1/1 3", KITE),
    ("4 5/1 2 7/2 3 7/3 4 7/4 1 7/1 3 7", KITE),
    ("4 4/1 2 3/2 3 4/3 4 1/4 1 2", "1-2 2-3 3-4 4-1"),
    ("4 4 5/1 2/2 3/3 4/4 1/1 3", KITE),
    ("4 5/1 2/2 1/2 3/3 2/3 4/4 3/4 1/1 4/1 3/3 1", KITE),
    ("3 3/10 20/20 30/30 10", "10-20 20-30 30-10"),
    ("6/1 2/1 3/1 4/2 3/2 4/3 4/", "1-2 1-3 1-4 2-3 2-4 3-4 5 6"),
    ("2/1 2/3 4", "1-2 3-4"),
    ("4 1/1 2/2 3/3 4/1 3", KITE),
    ("4 3/1 2/2 3/4 1/1 3", KITE),
    ("4 0/0 1/1 2/2 3/3 4", "4-0 0-1 1-2 2-3 3-4"),
    ("4 5/1 2/2 3/3 4/5 1", "1-2 2-3 3-4 4-5 5-1"),
    ("5 4/4 3/3 2/2 1/1 5", "1-2 2-3 3-4 4-5 5-1"),
    ("4 3/3 2/2 1/1 4", "1-2 2-3 3-4 4-1"),
    ("3 2/2 1/1 3", "1-2 2-3 3-1"),
    ("4 3/1 2/2 3/3 4", "1-2 2-3 3-4"),
    ("# no header/4 3/1 2/2 3/4 1", "1-2 2-3 3-4 4-1"),
    ("3 1/1 2/4 1/2 3", "3-1 1-2 4-1 2-3"),
    ("3 0", "1 2 3"),
    ("4 4/0 1/1 2/2 3/3 0/0", "0-1 1-2 2-3 3-0"),
    ("5 5 U/1 2/2 3/3 4/4 1/1 3", KITE + " 5"),
    ("5 5 1/1 2 7/2 3 7/3 4 7/4 1 7/1 3 7", KITE + " 5"),
    ("4/A B/B C/C A", "A-B B-C C-A unnamed_1"),
    # Squares that are not matrices.
    ("1 2/2 1", "1-2"),
    ("0 1/1 2", "0-1 1-2"),
    ("1 2", "1-2"),
    ("0 1 5/1 2 3/2 0 4", "0-1 1-2 2-0"),
    ("1 2 1/2 3 1/3 1 1", "1-2 2-3 3-1"),
    ("3/1 2 5/2 3 1/3 1 2", "1-2 2-3 3-1"),
    ("1,2,,/2,3,,/3,4,,/4,1,,", "1-2 2-3 3-4 4-1"),
]  # fmt: skip

ADJACENCY_LISTS = [
    ("1: 2, 3, 4/2: 1, 3/3: 1, 2, 4/4: 1, 3", KITE),
    ("1:2,3,4/2:1,3/3:1,2,4/4:1,3", KITE),
    ("1 : 2 3 4;/2 : 1 3;/3 : 1 2 4;/4 : 1 3.", KITE),
    ("1 2 3 4/2 1 3/3 1 2 4/4 1 3", KITE),
    ("1,2,3,4/2,1,3,/3,1,2,4/4,1,3,", KITE),
    ("1\t2,3,4/2\t1,3/3\t1,2,4/4\t1,3", KITE),
    ("1;2 3 4/2;1 3/3;1 2 4/4;1 3", KITE),
    ("1: [2, 3, 4]/2: [1, 3]/3: [1, 2, 4]/4: [1, 3]", KITE),
    ("1 [2, 3, 4]/2 [1, 3]/3 [1, 2, 4]/4 [1, 3]", KITE),
    ("A: {'B', 'C', 'D'}/B: {'A', 'C'}/C: {'A', 'B', 'D'}/D: {'A', 'C'}", LETTERS),
    ("Vertex 1: 2 3 4/Vertex 2: 1 3/Vertex 3: 1 2 4/Vertex 4: 1 3", KITE),
    ("1: 2, 3/2: 3/3: 4/4: 1", ARCS),
    ("1: 2/2: 3/3: 1", "1>2 2>3 3>1"),
    ("1 2 3/2 3/3 4/4 1", ARCS),
    ("1 -> 2, 3/2 -> 3/3 -> 4/4 -> 1", ARCS),
    ("1 -> [2, 3]/2 -> [3]/3 -> [4]/4 -> [1]", ARCS),
    ("1 -> 2 -> 3 -> NULL/2 -> 3 -> NULL/3 -> 4 -> NULL/4 -> 1 -> NULL", ARCS),
    ("1: 2 -> 3/2: 3/3: 4/4: 1", ARCS),
    ("1: 2/2:/3: 1", "1>2 3>1"),
    ("1: 2/2: -/3: 1", "1>2 3>1"),
    ("3 2/0/1 0/2 1", "1>0 2>1"),
    ('node,neighbours/A,"B,C,D"/B,"A,C"/C,"A,B,D"/D,"A,C"', LETTERS),
    ('1,"[2, 3]"/2,[3]/3,[4]/4,[1]', ARCS),
    ("a,c/b,/c,b", "a>c c>b"),
    ("0 2 1/1 0 2/2 1 0", "0-1 1-2 2-0"),
    ("1/2 1 3/3 1", "2>1 2>3 3>1"),
    ("0 1 2/1 2/2", "0>1 0>2 1>2"),
    ("1: 2 3 4 0/2: 1 3 0/3: 1 2 4 0/4: 1 3 0", KITE),
    ("0: 1 2 3 -1/1: 0 2 -1/2: 0 1 3 -1/3: 0 2 -1", KITE0),
    ("1 2 3 4 -1/2 1 3 -1/3 1 2 4 -1/4 1 3 -1/-1", KITE),
    ("1 2 3 4 0/2 1 3 0/3 1 2 4 0/4 1 3 0", KITE),
    ("0: 1 0/1: 0/2: 0", "0>1 1>0 2>0"),
    ("1 2 4/2 1 3/3 2 4/4 1 3", "1-2 2-3 3-4 4-1"),
    ("0 1 2 3/1 0 2 3/2 0 1 3/3 0 1 2", KITE0 + " 1-3"),
    ("A B D/B A C/C B D/D A C", "A-B B-C C-D D-A"),
    ("1 3 2 3 4/2 2 1 3/3 3 1 2 4/4 2 1 3", KITE),
    ("A: B(5), C(2), D(1)/B: A(5), C(1)/C: A(2), B(1), D(9)/D: A(1), C(9)", LETTERS),
    ("A: B 5, C 2, D 1/B: A 5, C 1/C: A 2, B 1, D 9/D: A 1, C 9", LETTERS),
    ("1: (2, 5) (3, 2)/2: (3, 1)/3: (4, 9)/4: (1, 1)", ARCS),
    ("1: 2:5 3:2/2: 3:1/3: 4:9/4: 1:1", ARCS),
    ("1\t2,50\t3,2/2\t3,1/3\t4,9/4\t1,1", ARCS),
    ("1 2:50 3:2/2 3:1/3 4:9/4 1:1", ARCS),
    ("1 2 50 3 20/2 3 10/3 4 90/4 1 10", ARCS),
    ("New York: Oslo, San José/Oslo: New York, San José/San José: New York, Oslo", CITIES),
    *((f"{header}/1: 2, 3, 4/2: 1, 3/3: 1, 2, 4/4: 1, 3", KITE)
      for header in ["4", "4 5", "N=4", "Adjacency list:", "A kite, drawn by me", "vertex: neighbours", "Graph: kite"]),
    *((f"{header}/1 2 3 4/2 1 3/3 1 2 4/4 1 3", KITE) for header in ["4", "4 5", "The kite graph", "node neighbours"]),
    ("My graph/A B C D/B A C/C A B D/D A C", LETTERS),
    ("5/1: 2/2: 1", "1-2 3 4 5"),
    ("4 5/2 3 4/1 3/1 2 4/1 3", KITE),
    ("4/1 2 3/0 2/0 1 3/0 2", KITE0),
    ("4/3 2 3 4/2 1 3/3 1 2 4/2 1 3", KITE),
    ("5 5/2 5/1 3/2 4/3 5/1 4", "1-2 2-3 3-4 4-5 5-1"),
]  # fmt: skip

ROWS = "0 1 1 1/1 0 1 0/1 1 0 1/1 0 1 0"
MATRICES = [
    *((ROWS.replace(" ", sep), KITE) for sep in [" ", ",", ", ", ";", "\t", "", "   "]),
    *((f"{header}/{ROWS}", KITE) for header in ["4", "4 4", "4 5", "n = 4", "Adjacency matrix:", "Kite//4", "1 2 3 4"]),
    ("4/" + ROWS.replace(" ", ""), KITE),
    (ROWS.replace("/", "//"), KITE),
    (ROWS.replace(" ", ",").replace("/", ",/"), KITE),
    (ROWS.replace("0", "0.0").replace("1", "1.0e+00"), KITE),
    (ROWS.replace("0", "False").replace("1", "True"), KITE),
    (ROWS.replace("0", "-"), KITE),
    (ROWS.replace("0", ".").replace("1", "x"), KITE),
    (ROWS.replace("0", "").replace(" ", ","), KITE),
    (ROWS.replace("0", "").replace(" ", "\t"), KITE),
    (ROWS.replace("1", "2,5").replace(" ", ";"), KITE),
    ("[[" + ROWS.replace("/", "]/ [") + "]]", KITE),
    ("[" + ROWS.replace(" ", ", ").replace("/", "],/[") + "]", KITE),
    ("{{" + ROWS.replace(" ", ",").replace("/", "},/{") + "}};", KITE),
    ("0 5 2 7/5 0 3 INF/2 3 0 1/7 INF 1 0", KITE),
    ("0 5 2 7/5 0 3 -1/2 3 0 1/7 -1 1 0", KITE),
    ("999 5 2 7/5 999 3 999/2 3 999 1/7 999 1 999", KITE),
    ("1 1 1 1/1 1 1 0/1 1 1 1/1 0 1 1", KITE),
    ("0 1 1 0/0 0 1 0/0 0 0 1/1 0 0 0", ARCS),
    ("A B C D/" + ROWS, LETTERS),
    ("  A B C D/A 0 1 1 1/B 1 0 1 0/C 1 1 0 1/D 1 0 1 0", LETTERS),
    ("  | A B C D/--+--------/A | 0 1 1 1/B | 1 0 1 0/C | 1 1 0 1/D | 1 0 1 0", LETTERS),
    (",A,B,C,D/A,0,1,1,1/B,1,0,1,0/C,1,1,0,1/D,1,0,1,0", LETTERS),
    ("node,B,A,C,D/A,1,0,1,1/B,0,1,1,0/C,1,1,0,1/D,0,1,1,0", LETTERS),
    ("Kite,,,,/,,,,/,A,B,C,D/A,,4,4,4/B,4,,4,/C,4,4,,4/D,4,,4,/,,,,", LETTERS),
    (",0,1,2,3/0,0,1,1,1/1,1,0,1,0/2,1,1,0,1/3,1,0,1,0", KITE0),
    ("0 1 2 3/0 0 1 1 1/1 1 0 1 0/2 1 1 0 1/3 1 0 1 0", KITE0),
    ("A: 0 1 1 1/B: 1 0 1 0/C: 1 1 0 1/D: 1 0 1 0", LETTERS),
    ("1 0 1 1 1/2 1 0 1 0/3 1 1 0 1/4 1 0 1 0", KITE),
    (",A,B,C,Remarks/A,0,1,1,checked/B,1,0,0,/C,1,0,0,new", "A-B A-C"),
    ("C,B,A,/1,1,0,A/0,0,1,B/0,0,1,C", "A-B A-C"),
    (",1,/1,,/,,", "1-2 3"),
    ("0 1 1/1 0 1/1 1 0", "1-2 2-3 3-1"),
    ("0 1 0/0 0 1/1 0 0", "1>2 2>3 3>1"),
    ("0 5 7/5 0 0/7 0 0", "1-2 1-3"),
    ("0 1 1/0 0 1/0 0 0", "1>2 1>3 2>3"),
    ("0 0 0/0 0 0/0 0 0", "1 2 3"),
    ("0 1/0 0", "1>2"),
    ("2/0 1/1 0", "1-2"),
]  # fmt: skip


def lines(text):
    return text.replace("/", "\n")


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [("edge-list", *case) for case in EDGE_LISTS]
    + [("adjacency-list", *case) for case in ADJACENCY_LISTS]
    + [("matrix", *case) for case in MATRICES],
)
def test_dialect(format, text, expected):
    for ending in ("", "\n"):
        loaded = load(lines(text) + ending)
        assert shape(loaded.graph) == spelled(expected)
        assert loaded.format in (format, "json" if text[0] == "[" else "tgf" if "/#/" in text else format)
    assert shape(load(lines(text), format=format).graph) == spelled(expected)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("1 2/2 3/3 1", "read as undirected (--directed"),
        ("1 2/2 1/2 3/3 1", "looks like a directed graph"),
        ("1: 2/2: 3/3: 1", "read as directed (--undirected"),
        ("1: 2 3/2: 3/3:", "each edge listed once"),
        ("1: 2 3/2: 1 3/3: 1", "listed on one side only"),
        ("Some roads here/a b/b c", "line 1 was taken for a title"),
        ("4 5/1 2/2 3/3 4/4 1", "line 1 was read as a header; if it is data, give --no-header"),
        ("4 3/0 1/1 2/2 3/3 0", "line 1 was read as an edge, though it could be counts"),
        ("0,1/1,2/2,3/3,1", "it could be the numbers of the columns"),
        ("3 7/1 2/2 3/3 1", "declares 7 edges, but the file lists 3"),
        ("5 4/4 3/3 2/2 1/1 5", "line 1 was read as an edge"),
        ("9/1 2/2 3", "6 declared vertices have no edges"),
        ("ann bob/cat dan/dan eve/eve cat", "labels never come back"),
        ("Oslo Rome/Rome Bern/Bern oslo", "'Oslo' and 'oslo' were read as different"),
        ("1 2/2 3/3 x", "'x' was read as a vertex"),
        ("1 2 3/2 3 4/3 4 1/4 1 2", "could be an edge list with weights"),
        ("0 1 5/2 0 3/1 2 0", "could be an edge list"),
        ("1: 2 3/2: 1 3/3: 1 2 7", "'7' has no row of its own"),
        ("0 5 7/5 0 999/7 999 0", "999 was taken for infinity"),
    ],
)
def test_a_guess_is_never_silent(text, note):
    assert any(note in warning for warning in load(lines(text)).warnings), load(lines(text)).warnings


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2/2 3/3 4x/4 1", "line 3: '4x' is not a vertex number"),
        ("1 2/2 3/3 2.5/4 1", "line 3: '2.5' is not a vertex number"),
        ("1 2/1 3/7/2 3", "line 3: an edge needs two vertices"),
        ("1,2,5/2,,5/3,1,5", "line 2: an edge needs two vertices"),
        ("1 2/2 3/-1 -1/3 1/1 4", "line 3: '-1 -1'"),
        ("1 2/2 3/some words here/3 1", "line 3"),
        ("1 -> 2/2 3/3 -> 1/1 -> 3", "line 2"),
        ("1: 2, 3/2 1 3/3: 1, 2/4: 1", "line 2"),
        ("1: 2, 3/2: 1, three/3: 1, 2", "line 2: 'three'"),
        ("3/1 2/2 3/3 4/4 1", "line 1: this line declares 3 vertices, but 4 appear"),
        ("4/0 1/1 4/4 0", "line 1: 4 vertices are declared"),
        ("0 1 1 0/1 0 1/1 1 0 1/0 0 1 0", "line 2: this looks like a matrix"),
        ("0 1 1 0/1 0 1 0/1 1 0 1", "not square"),
        ("0 1 1 0/1 0 1 0/1 1 0 ?/0 0 1 0", "line 3"),
        ("0 5 2 7 1/5 0 3 0 2/2 3 0 1 0/7 0 1 0 4", "not square"),
        ("0110/1010/110/0010", "line 3: this looks like a matrix"),
        ("0/1 0/1 1 0/1 0 1 0", "matrix"),
        ("5/" + ROWS, "5 vertices are declared"),
        (",X,Y,Z/A,0,1,1/B,1,0,1/C,1,1,1", "different labels"),
        ("2 3 4/3/2 4/2 1 3", "line"),
        ("v 1/v 2/v 3/e 1 2/e 2 3", "line 1"),
        ("source,target/NaN,2/2,3/3,4/4,1", "line 2: 'NaN'"),
        ("3 4x/1 2/2 3/4 1", "line 1: '4x'"),
        (",A,B,C,D/A,0,1,1,1/B,1,0,?,0/C,1,1,0,1/D,1,0,1,0", "line 3: this looks like a matrix"),
        ("1: 2 3/2:, 3/2: 3: 3:", "line 3"),
        ("A,B/B,C/C,A/Made by me on Monday", "line 4"),
        ("A B/B C/C A/A D/End of file", "line 5"),
        ("1 2 3 4 5 1", "one long row"),
        ("AB/BC/CA", "line"),
        ("source,target/#REF!,2/2,3/3,4/4,1", "line 2: '#REF!'"),
        ("a,#b/#b,c/c,a", "line 2: '#b' is a label elsewhere"),
        ("hello", "line 1"),
        ("this is not a graph", "line 1"),
        ("Dear Ann,/the graph is in the other file./Best wishes, Bob", "line"),
        ("name,age,city/Ann,31,Oslo/Bob,45,Rome/Cy,27,Bern", "share no"),
        ("# nothing here", "no graph"),
        ("source,target", "no "),
        ("0", "no vertices"),
        ("(1,2), (2,3), (3,", "brackets"),
    ],
)
def test_refusal_names_the_cause(text, cause):
    with pytest.raises(InputError, match=r"^input: ") as refusal:
        load_all(lines(text))
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "2/3 3/1 2/2 3/3 1/4 5/1 2/2 3/3 4/4 1/1 3",
        "3 3/1 2/2 3/3 1/4 5/1 2/2 3/3 4/4 1/1 3/0 0",
        "0 1 1/1 0 1/1 1 0//" + ROWS,
        "2/3/0 1 1/1 0 1/1 1 0/4/" + ROWS,
        "1: 2 3/2: 1 3/3: 1 2//1: 2 3 4/2: 1 3/3: 1 2 4/4: 1 3",
    ],
)
def test_several_graphs(text):
    graphs = load_all(lines(text))
    assert [shape(loaded.graph) for loaded in graphs] == [spelled("1-2 2-3 3-1"), spelled(KITE)]
    assert [loaded.index for loaded in graphs] == [0, 1]


def test_format_overrides_the_guess():
    text = "1 2 3\n2 3 4\n3 4 1\n4 1 2"
    assert load(text, format="edge-list").graph.edges == 4
    assert load(text, format="adjacency-list").graph.edges == 8
    assert shape(load("0 1 5\n2 0 3\n1 2 0", format="edge-list").graph) == spelled("0-1 2-0 1-2")
    assert load("1 2 1\n2 3 1\n3 1 1", format="matrix").format == "matrix"


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("3 1/1 20", [1, 3, 20]),
        ("-5 7/7 12345678901/12345678901 -5", [-5, 7, 12345678901]),
        ("1 02/02 1", ["1", "02"]),
    ],
)
def test_labels_are_ints_only_if_all_are_written_as_such(text, labels):
    assert list(load(lines(text)).graph.labels) == labels
