//! Which lines of a table are rows: comments, quotes, headers and indexes.

use crate::{mentions, reads, reads_calmly, refuses};

const TRIPLE: &str = "nodes=1,3 color=2";

#[test]
fn rows_that_start_with_a_hash_are_data() {
    for (text, expected) in [
        ("#a\tr\tb\nc\tr\td\n", "#a+b r 1; c+d r 1"),
        ("#a\tr\tb\n#c\ts\td\n", "#a+b r 1; #c+d s 1"),
        ("# note\n#a r b\nc s #a\n", "#a+b r 1; c+#a s 1"),
        ("a,r,b\n# 5,r,c\n", "a+b r 1; # 5+c r 1"),
        ("#7,r,b\nc,s,d\n", "#7+b r 1; c+d s 1"),
    ] {
        mentions(&reads("a.txt", text, TRIPLE, expected), &["as data", "--comment"]);
    }
    let text = "a,r,b\n#c,r,d\n";
    mentions(&reads("a.csv", text, &format!("{TRIPLE} comment=#"), "a+b r 1"), &["1 comment line"]);
    reads("a.csv", "# a,r,b\n", &format!("{TRIPLE} comment=none"), "# a+b r 1");
}

#[test]
fn comments_are_skipped_and_counted() {
    for text in [
        "# Directed graph: a, b\n# Nodes: 2 Edges: 1\n# FromNodeId\tSign\tToNodeId\n1\t-1\t2\n",
        "#Drug\tEffect\tOther\n1\t-1\t2\n",
        "#made\t2020\n#by\tme\n1\t-1\t2\n",
        "#one,sign,other\n#int,int,int\n1,-1,2\n",
        "% sym signed\n1 -1 2\n",
        "1,-1,2\n# the end\n",
        "1 -1 2\n# this is the end\n",
    ] {
        mentions(&reads("a.txt", text, TRIPLE, "1+2 -1 1"), &["comment line", "--comment"]);
    }
    for header in ["#source,target,label", "# source,target,label"] {
        reads_calmly("a.csv", format!("{header}\na,b,x\n"), "", "a+b x 1");
    }
    let text = "# note\n#a,#b x\nc,d y\n";
    mentions(&reads("a.txt", text, "", "c+d y 1"), &["warning", "line 2", "--comment none"]);
    reads("a.txt", &text[7..], "comment=none", "#a+#b x 1; c+d y 1");
    reads("a.txt", "%a,b x\n#c,d y\n", "comment=%", "#c+d y 1");
}

#[test]
fn what_a_database_shell_draws_is_skipped() {
    for text in [
        " source | target | label\n--------+--------+------\n a      | b      | x\n(1 row)\n",
        "+---+---+---+\n| source | target | label |\n+---+---+---+\n| a | b | x |\n+---+---+---+\n",
        "| source | target | label |\n|---|:---|---|\n| a | b | x |\n",
    ] {
        mentions(&reads("a.txt", text, "", "a+b x 1"), &["a rule"]);
    }
    refuses("a.sql", "INSERT INTO t VALUES (1,2,'x');\n", "", &["SQL dump", "CSV"]);
}

#[test]
fn a_stray_quote_merges_no_rows() {
    for (text, expected) in [
        ("\"a\tr\tb\nc\tr\td\"\n", "\"a+b r 1; c+d\" r 1"),
        ("\"a\tr\tb\nc\tr\td\n", "\"a+b r 1; c+d r 1"),
        ("a\tr\t\"b\nc\tr\t\"d\" e\n", "a+\"b r 1; c+\"d\" e r 1"),
        ("a\tr\tb\nb\tr\ta\n\"c\tr\td\"\n", "a+b r 1; b+a r 1; \"c+d\" r 1"),
        ("a,r,b,\"x\nc,r,d,y\"\n", "a+b r 1; c+d r 1"),
    ] {
        mentions(&reads("a.txt", text, TRIPLE, expected), &["warning", "stray quote", "--quote"]);
        reads_calmly("a.txt", text, &format!("{TRIPLE} quote=none"), expected);
    }
    let short = "from,to,label,note\na,b,r,\"x\nc,d,r\ne,f,r,y\"\n";
    mentions(&reads("a.csv", short, "", "a+b r 1"), &["warning", "line 2", "--quote none"]);
    let text = "a,r,\"b\nc,r,d\"\n";
    refuses("a.csv", text, TRIPLE, &["line 1", "--quote none"]);
    reads("a.csv", text, &format!("{TRIPLE} quote=\""), "a+b\nc,r,d r 1");
}

#[test]
fn quotes_that_are_meant_still_count() {
    let text = "nodes,color,note\n\"a,b\",x,\"one\ntwo, three, four\"\n";
    mentions(&reads("a.csv", text, "", "a+b x 1"), &["line 2", "--quote none"]);
    reads_calmly("a.tsv", "a\tr\t\"b\nc\"\n", TRIPLE, "a+b\nc r 1");
    reads_calmly(
        "a.txt",
        "\"a \\\"b\\\" c\" \"r\" \"12\\\"\"\n\"d\" \"r\" \"e\"\n",
        TRIPLE,
        "a \"b\" c+12\" r 1; d+e r 1",
    );
    reads_calmly("a.csv", "\"C:\\\",r,\"b\"\n", TRIPLE, "C:\\+b r 1");
    reads_calmly("a.csv", "'a, b','r','it''s'\n", &format!("{TRIPLE} quote='"), "a, b+it's r 1");
    let text = "<a> <p> \"x, \\\" y\"@en .\n_:b <p> \"1, 2\"^^<t> .\n";
    reads_calmly("a.nt", text, "", "<a>+\"x, \\\" y\"@en <p> 1; _:b+\"1, 2\"^^<t> <p> 1");
}

#[test]
fn headers_are_told_from_data() {
    for header in [
        "0,1,2",
        "V1,V2,V3",
        "s,p,o",
        "?x,?y,?z",
        "_c0,_c1,_c2",
        "user_id,type,item_id",
        "subject,predicate,object",
    ] {
        reads_calmly("a.csv", format!("{header}\na,r,b\n"), TRIPLE, "a+b r 1");
    }
    reads(
        "a.csv",
        "user1,likes,item1\nuser2,has,item2\n",
        TRIPLE,
        "user1+item1 likes 1; user2+item2 has 1",
    );
    reads("a.csv", "head,near,tail\na,near,b\n", TRIPLE, "head+tail near 1; a+b near 1");
    mentions(&reads("a.csv", "head,of,x\na,r,b\n", TRIPLE, "a+b r 1"), &["warning", "--no-header"]);
    let text = "wer,wie,wen\na,r,b\nb,s,c\n";
    mentions(
        &reads("a.csv", text, TRIPLE, "wer+wen wie 1; a+b r 1; b+c s 1"),
        &["warning", "--header"],
    );
    reads_calmly("a.csv", text, &format!("{TRIPLE} lines=1"), "a+b r 1; b+c s 1");
    reads_calmly("a.csv", "0,1,2\na,r,b\n", "nodes=0,2 color=1", "a+b r 1");
}

#[test]
fn an_index_holds_no_nodes() {
    for header in ["", "Unnamed: 0", "index", "X", "...1"] {
        let text = format!("{header},kind,p,q\n1,x,a,b\n2,y,b,c\n");
        mentions(
            &reads("a.csv", &text, "color=kind nodes=rest", "a+b x 1; b+c y 1"),
            &["is an index"],
        );
        reads("a.csv", &text, "color=kind nodes=1-", "1+a+b x 1; 2+b+c y 1");
    }
    reads("a.txt", "from\tto\tlabel\n1\ta\tb\tx\n2\tb\tc\ty\n", "", "a+b x 1; b+c y 1");
    reads(
        "a.txt",
        "\"p\" \"q\" \"kind\"\n\"r7\" \"a\" \"b\" \"x\"\n",
        "color=kind nodes=rest",
        "a+b x 1",
    );
    refuses("a.csv", "nodes,color\n1,2,x\n2,3,y\n", "", &["3 cells"]);
}

#[test]
fn the_separator_and_the_decimal_mark_can_be_chosen() {
    reads("a.txt", "a,b:r:c\n", &format!("{TRIPLE} cells=:"), "a,b+c r 1");
    let text = "nodes;color;weight\na,b;x;1,250\n";
    mentions(&reads("a.csv", text, "", "a+b x 1.25"), &["--decimal-mark"]);
    reads("a.csv", text, "decimal=.", "a+b x 1250");
    refuses("a.csv", text.replace("250", "25"), "decimal=.", &["line 2", "decimal mark"]);
}

#[test]
fn triples_may_have_a_close_stop_and_a_comment() {
    let text =
        "<a> <p> <b>.\n<b> <q> \"c d\". # note\n<b> <p> \"c d\" . # note\n<a> <q> \"e.\" .\n";
    crate::reads_calmly(
        "a.nt",
        text,
        "",
        "<a>+<b> <p> 1; <b>+c d <q> 1; <b>+c d <p> 1; <a>+e. <q> 1",
    );
}

#[test]
fn rows_that_may_have_shifted_get_a_warning() {
    let notes = |name, text, flags| crate::load(name, text, flags).unwrap().notes.join("\n");
    let text = "a,b,x\nb,c,y\nSmith, John,b,x\nc,a,y\n";
    crate::mentions(&notes("a.csv", text, "nodes=1,2 color=3"), &["warning", "line 3", "shifted"]);
    let text = "label\tmembers\nG1\tx\ta,b\nG2\ty\tb,c\nG3\tx\ta,c\n";
    crate::mentions(&notes("a.tsv", text, ""), &["warning", "row names"]);
}
