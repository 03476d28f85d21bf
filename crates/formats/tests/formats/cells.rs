//! The nodes within one cell.

use crate::{mentions, reads, reads_calmly, refuses};

/// A table with these cells of nodes, all of the color `x`.
fn table(cells: &[&str]) -> String {
    let rows = cells.iter().map(|cell| format!("\"{}\",x\n", cell.replace('"', "\"\"")));
    format!("nodes,color\n{}", rows.collect::<String>())
}

fn edges(nodes: &str) -> String {
    nodes.replace(" | ", " x 1; ") + " x 1"
}

#[test]
fn lists_are_read_as_their_languages_print_them() {
    for cell in [
        "{1, 2}",
        "{1,2}",
        "(1, 2)",
        "frozenset({1, 2})",
        "set(['1', '2'])",
        "[u'1', b'2']",
        "array([1, 2], dtype=int32)",
        "array(['1', '2'],\n      dtype='<U1')",
        "['1'\n '2']",
        "[np.int64(1), np.int64(2)]",
        "(np.int64(1), np.int64(2))",
        "[np.str_('1'), np.str_('2')]",
        "tensor([1, 2])",
        "c(1, 2)",
        "c(\"1\", \n\"2\")",
        "list(\"1\", \"2\")",
        "ARRAY['1','2']",
        "WrappedArray(1, 2)",
        "Any[1, 2]",
        "c(p = \"1\", q = \"2\")",
        "dict_keys(['1', '2'])",
        "[1; 2]",
    ] {
        reads_calmly("a.csv", table(&[cell]), "", &edges("1+2"));
    }
    reads(
        "a.csv",
        table(&["c(1, 5)", "2:4", "7", "integer(0)", "set()"]),
        "",
        &edges("1+5 | 2+3+4 | 7 |  | "),
    );
    reads(
        "a.csv",
        table(&["[olive oil, salt]", "[sea salt]"]),
        "",
        &edges("olive oil+salt | sea salt"),
    );
    reads("a.txt", "frozenset({'a', 'b'}) x\nc(a,b) x\n", "", &edges("a+b | c(a+b)"));
    for cell in ["[1 2 ... 8 9]", "[\"a\", … \"z\"]", "[a, b, c, ...", "array([1, ..., 9])"] {
        refuses("a.csv", table(&[cell]), "", &["line 2", "shortened"]);
    }
    reads("a.csv", table(&["ARRAY['it''s','b']"]), "", &edges("it's+b"));
    refuses("a.csv", table(&["{'a': 1, 'b': 2}"]), "", &["not a list"]);
    refuses("a.csv", table(&["[[1, 2], [3]]"]), "", &["another list"]);
    refuses("a.csv", table(&["c(1, 2)", "1:999999999999"]), "", &["line 3", "range"]);
}

#[test]
fn brackets_may_be_a_part_of_a_name() {
    let text = table(&["a;b", "[No name]", "(c) d;e", "c(f)", "[Doe, J]"]);
    reads("a.csv", &text, "", &edges("a+b | [No name] | (c) d+e | c(f) | [Doe, J]"));
    reads(
        "a.csv",
        table(&["[No name]", "a", "[No name]"]),
        "",
        &edges("[No name] | a | [No name]"),
    );
    reads("a.csv", table(&["a;b", "[c]"]), "brackets=list", &edges("a+b | c"));
    reads("a.csv", table(&["[a b]"]), "brackets=name between=;", &edges("[a b]"));
    let notes = reads(
        "a.csv",
        table(&["flour (fine, white), salt"]),
        "",
        &edges("flour (fine+white)+salt"),
    );
    mentions(&notes, &["warning", "inside their brackets"]);
    let text = "source,target,label\n\"['a', 'b']\",c,x\n";
    mentions(&reads("a.csv", text, "", &edges("['a', 'b']+c")), &["--brackets list"]);
    reads_calmly("a.csv", text, "brackets=list", &edges("a+b+c"));
}

#[test]
fn separators_may_be_words() {
    reads_calmly("a.csv", table(&["a::b:c"]), "between=::", &edges("a+b:c"));
    reads_calmly(
        "a.csv",
        table(&["a, b and \"c and d\""]),
        "between=, between=~and~",
        &edges("a+b+c and d"),
    );
    reads_calmly("a.csv", table(&["a, b c"]), "between=none", &edges("a, b c"));
    mentions(&reads("a.csv", table(&["a b & c"]), "", &edges("a b+c")), &["warning", "` & `"]);
    mentions(
        &reads("a.csv", table(&["Ann Alder"]), "", &edges("Ann+Alder")),
        &["warning", "--node-separator none"],
    );
    let text = table(&["Alder, Ann and Birch, Bo"]);
    mentions(
        &reads("a.csv", text, "", &edges("Alder+Ann and Birch+Bo")),
        &["--node-separator ' and '"],
    );
}

#[test]
fn initials_stay_with_their_surname() {
    let text =
        table(&["Alder, A. B., van Birch, J.-P., & Cedar, C.", "Alder, A. B. and Elm, E., Jr."]);
    reads(
        "a.csv",
        &text,
        "",
        &edges("Alder, A. B.+van Birch, J.-P.+Cedar, C. | Alder, A. B.+Elm, E., Jr."),
    );
    reads_calmly("a.csv", table(&["Alder, A."]), "between=,", &edges("Alder+A."));
    mentions(&reads("a.csv", table(&["Alder, Ann"]), "", &edges("Alder+Ann")), &["warning"]);
    let text = table(&["A. Ash and B. Box", "C. Elm", "C. Elm", "C. Elm"]);
    reads("a.csv", text, "", &edges("A. Ash+B. Box | C. Elm | C. Elm | C. Elm"));
    reads_calmly("a.csv", table(&["A, B, C, D"]), "", &edges("A+B+C+D"));
}

#[test]
fn a_guess_rests_on_the_whole_file() {
    let top = "nodes\tcolor\n".to_owned() + &"1,2\tx\n".repeat(30_000);
    refuses("a.tsv", top + "3|4\tx\n", "", &["`,` or by `|`"]);
    let text = "nodes\tcolor\tweight\n".to_owned() + &"a\tx\t1,250\n".repeat(300) + "a\tx\t0,5\n";
    reads("a.tsv", text, "", &("a x 1.25; ".repeat(300) + "a x 0.5"));
}

#[test]
fn a_matrix_has_a_column_for_each_node() {
    reads("a.csv", ",a,b,label\n0,True,False,x\n1,True,True,x\n", "nodes=rest", &edges("a | a+b"));
    let counts = "label,a,b,c\nx,0,0,2\nx,3,0,0\n";
    mentions(&reads("a.csv", counts, "nodes=rest", &edges("0+2 | 3+0")), &["--matrix"]);
    reads_calmly("a.csv", counts, "nodes=rest matrix=no", &edges("0+2 | 3+0"));
    reads("a.csv", counts, "nodes=rest matrix", &edges("c | a"));
    reads_calmly("a.csv", "source,target,label\n0,1,x\n", "", &edges("0+1"));
}

#[test]
fn a_list_that_is_cut_off_is_a_bad_row() {
    for cell in ["['a', 'b', 'c", "[1, 2, 3", "{'a', 'b'"] {
        let text = format!("nodes,color\n\"['a', 'b']\",x\n\"{cell}\",y\n");
        crate::refuses("a.csv", text, "", &["line 3", "never closed"]);
    }
    crate::reads_calmly(
        "a.csv",
        "nodes,color\n\"c(1L, 2L)\",x\n\"c(2, 3)\",y\n",
        "",
        "1+2 x 1; 2+3 y 1",
    );
}
