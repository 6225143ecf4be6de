"""Expected rows are worked out by hand from each text."""

import pytest

from engine import InputError, methods, read_table
from engine.intake import suggested_columns, wanted_by
from engine.reading.outcome import Reader

GROUPED, BLOCKED, CROSSED, FITTED, PAIRED = "oneway-anova", "friedman", "independence", "chi-square-fit", "pearson"


def read(text, method):
    return Reader(text.encode()).read({}, wanted_by(methods()[method]))


@pytest.mark.parametrize(
    ("text", "method", "layout", "rows"),
    [
        ("B;A\n1,5;2\n3;", GROUPED, "wide", [["B", 1.5], ["B", 3], ["A", 2]]),
        ("id,old,new\n1,5,7\n2,6,\n3,4,", GROUPED, "wide", [["old", 5], ["old", 6], ["old", 4], ["new", 7]]),
        ("g,y\nA,1\n,2\nB,4\n,5", GROUPED, "filled", [["A", 1], ["A", 2], ["B", 4], ["B", 5]]),
        ("A;5,7;5,5\nB;4,1", GROUPED, "rows", [["A", 5.7], ["A", 5.5], ["B", 4.1]]),
        (
            "soil,N,P\nacid,1,2\nlime,3,4",
            BLOCKED,
            "two-way",
            [["acid", "N", 1], ["acid", "P", 2], ["lime", "N", 3], ["lime", "P", 4]],
        ),
        ("A,B\n5.5,2\n3,4", BLOCKED, "two-way", [["1", "A", 5.5], ["1", "B", 2], ["2", "A", 3], ["2", "B", 4]]),
        (
            ",yes,no,Total\nm,10,20,30\nf,5,15,20\nTotal,15,35,50",
            CROSSED,
            "contingency",
            [["m", "yes", 10], ["m", "no", 20], ["f", "yes", 5], ["f", "no", 15]],
        ),
        ("boys,families\n0,3\n1,10\n2,4", FITTED, "frequency", [[0, 3], [1, 10], [2, 4]]),
        ("boys\t0\t1\t2\nfamilies\t3\t10\t4", FITTED, "frequency", [[0, 3], [1, 10], [2, 4]]),
        ("from,to,clients\n0,3,14\n3,6,16", FITTED, "frequency", [[0, 3, 14], [3, 6, 16]]),
        ("class\tn\n(0, 3]\t14\n(3; 6,5]\t16", FITTED, "frequency", [[0, 3, 14], [3, 6.5, 16]]),
        ("class\t0–3\t3–6\nn\t14\t16", FITTED, "frequency", [[0, 3, 14], [3, 6, 16]]),
        ("diet,N,Mean,SD\nA,5,1.5,0.3\nB,6,2.5,0.4", GROUPED, "summary", [["A", 5, 1.5, 0.3], ["B", 6, 2.5, 0.4]]),
        ("\tA\tB\nn\t5\t6\nmean\t1,5\t2,5\nvariance\t4\t9", GROUPED, "summary", [["A", 5, 1.5, 2], ["B", 6, 2.5, 3]]),
        ("g,n,mean,se\nA,4,1,0.5\nB,9,2,1", GROUPED, "summary", [["A", 4, 1, 1], ["B", 9, 2, 3]]),
        ("x: 1 2 3\ny: 4 5 7", PAIRED, "paired", [[1, 4], [2, 5], [3, 7]]),
    ],
)
def test_the_likely_layout_is_reshaped(text, method, layout, rows):
    outcome = read(text, method)
    columns = [name for name in outcome.table if name in suggested_columns(methods()[method], outcome.roles).values()]
    assert outcome.layout == layout and outcome.table[columns or list(outcome.table)].to_numpy().tolist() == rows


@pytest.mark.parametrize(
    ("text", "method"),
    [
        ("variety,weight\n1,0.9\n1,0.8\n2,1.3\n2,1.0", GROUPED),
        ("diet,score\n1,3\n2,4\n3,2\n1,5\n2,4\n3,2", GROUPED),
        ("heat,yield\n10,12\n10,15\n20,22\n20,27\n30,31\n30,26", GROUPED),
        ("soil,yield\nA,1\nB,2\nA,3", GROUPED),
        ("A,B\n1.5,2\n3,4", PAIRED),
        ("sex,smokes\n1,0\n2,1\n1,1\n2,0\n2,0\n1,1\n2,1", CROSSED),
        ("car,price,litres\nFiat,11600,5.7\nOpel,12490,5.8", GROUPED),
    ],
)
def test_a_long_table_is_left_alone(text, method):
    outcome = read(text, method)
    assert outcome.layout == "long" and outcome.question is None


def test_groups_keep_the_order_of_their_columns():
    table = read_table(b"low,high\n1,2\n3,4", layout="wide")
    assert table["group"].cat.ordered and list(table["group"].cat.categories) == ["low", "high"]


def test_a_two_row_header_gives_two_factors():
    table = read_table(b"u;;v;\nA;B;A;B\n1;2;3;4\n5;6;7;8", layout="wide")
    assert table.loc[table["value"] == 7, ["upper", "lower"]].to_numpy().tolist() == [["v", "A"]]


def test_open_classes_have_an_empty_bound():
    table = read_table("class;n\n≤ 0;1\n0 to 2,5;4\nover 2,5;2".encode(), layout="frequency")
    assert table[["lower", "upper"]].fillna(99).to_numpy().tolist() == [[99, 0], [0, 2.5], [2.5, 99]]


def test_counts_expand_to_single_values():
    assert read_table(b"x,n\n0,2\n1,0\n5,1", layout="expanded")["x"].tolist() == [0, 0, 5]
    assert read_table(b"class,n\n0.1-0.2,2\n0.2-0.4,1", layout="expanded")["midpoint"].tolist() == [0.15, 0.15, 0.3]


@pytest.mark.parametrize(
    ("text", "layout", "says"),
    [
        ("A,B\n1,2\n4O,3\n5,6\n7,8", "wide", "Row 2 of the column “A” holds “4O”"),
        ("A,B\n1,2\n4O,3", "wide", "Row 2 of the column “A” holds “4O”"),
        (",u,v\na,1.5,2\nb,3,4", "contingency", "whole numbers"),
        ("x,n\n1,300000", "expanded", "200,000"),
        ("x,y\n1,2", "summary", "n, mean and sd"),
    ],
)
def test_a_table_that_does_not_fit_the_layout_is_refused(text, layout, says):
    with pytest.raises(InputError, match=says):
        read_table(text.encode(), layout=layout)
