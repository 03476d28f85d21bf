use crate::{CLEAN, mentions, reads, refuses};

#[test]
fn usual_headers_need_no_flags() {
    for (name, text) in [
        ("a.csv", "nodes,color\n\"1,2,3\",red\n\"3,4\",blue\n5,red\n"),
        ("a.csv", "Label,NODES,note\nred,1 2 3,x\nblue,3 4,y\nred,5,z\n"),
        ("a.csv", "nodes,colour,,\n1;2;3,red,,\n,,,\n3;4,blue,,\n5,red,,\n"),
        ("a.csv", "Nodes;Category\n1, 2, 3;red\n3,4;blue\n5;red\n"),
        ("a.csv", "nodes,color\n[1, 2, 3],red\n\"['3', '4']\",blue\n[5],red\n"),
        ("a.csv", "color,nodes\nred,1,2,3\nblue,3,4\nred,5\n"),
        ("a.csv", "node1,node2,node3,color\n1,2,3,red\n3,4,,blue\n5,,,red\n"),
        ("a.csv", "edge,node,color\na,1,red\nb,3,blue\na,2,red\na,3,red\nb,4,blue\nc,5,red\n"),
        ("a.csv", ",nodes,color\n0,1|2|3,red\n1,3|4,blue\n2,5,red\n"),
        ("a.csv", "\"1,2,3\",red\n\"3,4\",blue\n5,red\n"),
        ("a.tsv", "1,2,3\tred\n3,4\tblue\n5\tred\n"),
        ("a.txt", "# note\nrelation\tnodes\nred\t1,2,3\nblue\t3,4\nrelation\tnodes\nred\t5\n"),
        ("data", "nodes,color\r\"1,2,3\",red\r\"3,4\",blue\r5,red"),
    ] {
        mentions(&reads(name, text, "", CLEAN), &["read as a table"]);
    }
    reads("a.txt", "head relation tail\na likes b\n", "", "a+b likes 1");
    reads(
        "a.csv",
        "Source,Target,Label,Weight\n\"Doe, J\",olive oil,x,1e3\n",
        "",
        "Doe, J+olive oil x 1000",
    );
    reads("a.txt", "olive oil,salt\t3\nsalt\t4\n", "", "olive oil+salt 3 1; salt 4 1");
}

#[test]
fn flags_choose_by_name_or_position() {
    reads(
        "a.tsv",
        "nodes\tday\ttrip\n1,2,3\tred\t1\n3,4\tblue\t2\n5\tred\t2\n",
        "nodes=nodes color=DAY",
        CLEAN,
    );
    for flags in ["color=1 nodes=2-", "color=1 nodes=rest", "color=1 nodes=2-4", "color=1"] {
        reads("a.txt", "red\t1\t2\t3\nblue\t3\t4\nred\t5\n", flags, CLEAN);
    }
    reads(
        "a.csv",
        "dish,item,land\n1,sea salt,x\n1,\"oil, olive\",x\n",
        "edge=dish nodes=item color=land",
        "sea salt+oil, olive x 1",
    );
    reads("a.csv", "items,kind\n1 2 3,red\n3 4,blue\n5,red\n", "nodes=1 color=2", CLEAN);
}

#[test]
fn titles_and_count_lines_are_mentioned() {
    let notes = reads("a.csv", "My data,,\n\nsource,target,label\na,b,x\n", "", "a+b x 1");
    mentions(&notes, &["skipped line 1", "My data"]);
    mentions(
        &reads("a.txt", "2\n0 1 0\n2 3 1\n", "nodes=1,2 color=3", "0+1 0 1; 2+3 1 1"),
        &["count line"],
    );
}

#[test]
fn weights_may_have_decimal_commas() {
    reads(
        "a.csv",
        "nodes;color;weight\na,b;x;0,5\nb;y;+2\nc;y;1,250\n",
        "",
        "a+b x 0.5; b y 2; c y 1.25",
    );
    refuses("a.csv", "nodes;color;weight\na;x;0,5\nb;y;1.250\n", "", &["line 3", "thousands"]);
    reads("a.csv", "nodes,color,weight\na,x,\"1,250.5\"\n", "", "a x 1250.5");
}

#[test]
fn two_readings_are_never_guessed_between() {
    refuses("a.csv", "1,2,1\n2,3,2\n", "", &["ambiguous", "--nodes 1,2 --color 3"]);
    refuses("a.csv", "nodes,color,label\na,x,y\n", "", &["`color`, `label`", "--color"]);
    refuses("a.csv", "nodes,day,trip\na,x,y\n", "", &["`day`", "--color"]);
    refuses("a.csv", "dish,node,color\n1,a,x\n", "", &["--edge none"]);
    let text = "nodes\tcolor\nDoe, J; Roe, K\tx\n";
    refuses("a.tsv", text, "", &["--node-separator"]);
    reads("a.tsv", text, "separator=;", "Doe, J+Roe, K x 1");
}

#[test]
fn bad_rows_are_refused_or_skipped() {
    for (row, cause) in [
        ("2,b,,1", "no color"),
        ("2,b,x,much", "not a number"),
        ("2,b,x,", "no weight"),
        ("1,b,y,1", "two colors"),
        ("1,b,x,2", "two weights"),
        ("2,b,c,x,1", "5 cells"),
        ("2,\"b,x,1", "never closed"),
    ] {
        let text = format!("edge,node,color,weight\n1,a,x,1\n{row}\n3,c,z,1\n");
        refuses("a.csv", &text, "", &["line 3", cause]);
        mentions(&reads("a.csv", &text, "skip", "a x 1; c z 1"), &["1 bad row", "line 3"]);
    }
    refuses("a.csv", "nodes,color\na,x\n", "color=kind", &["no column `kind`"]);
}
