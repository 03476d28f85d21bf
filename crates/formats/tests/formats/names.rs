//! Names stay literal, with a warning where they may not be meant so.

use crate::{mentions, reads, reads_calmly, refuses};

#[test]
fn missing_values_are_names_until_the_user_says_otherwise() {
    for word in ["NA", "NULL", "nan", "None", "\\N", "<NA>", "#N/A"] {
        for (name, text) in
            [("a.txt", format!("a,{word} x\n")), ("a.csv", format!("from,to,label\na,{word},x\n"))]
        {
            mentions(
                &reads(name, &text, "", &format!("a+{word} x 1")),
                &["warning", word, "--missing"],
            );
            mentions(
                &reads(name, &text, &format!("missing={word}"), "a x 1"),
                &["1 missing value"],
            );
            reads_calmly(name, &text, "missing=", &format!("a+{word} x 1"));
        }
    }
    refuses("a.txt", "a,b x\nb,c NA\n", "missing=NA", &["line 2", "no color", "--skip-bad-rows"]);
    let text = "edge,node,color\nNULL,a,x\nNULL,b,x\n";
    mentions(&reads("a.csv", text, "", "a+b x 1"), &["warning", "edge id"]);
}

#[test]
fn spellings_of_a_number_are_joined_on_request() {
    let text = "3,100000 1\n3.0,1e+05,-0.50 1.0\n";
    mentions(
        &reads("a.txt", text, "", "3+100000 1 1; 3.0+1e+05+-0.50 1.0 1"),
        &["`3` and `3.0`", "`1` and `1.0`", "--join-numbers"],
    );
    reads_calmly("a.txt", text, "join", "3+100000 1 1; 3+100000+-0.5 1 1");
    reads_calmly("a.txt", "7,07,1.5,2.0 x\n", "", "7+07+1.5+2.0 x 1");
    reads("a.csv", "edge,node,color\n1,a,x\n1.0,b,x\n", "join", "a+b x 1");
}

#[test]
fn other_text_that_is_valid_lines_gets_a_warning() {
    mentions(
        &reads("a.txt", "1 2 0.5\n2 3 1.5\n", "", "1 2 0.5; 2 3 1.5"),
        &["warning", "--nodes 1,2 --color 3"],
    );
    mentions(
        &reads("a.txt", "a,z b\nb c\nc a\n", "", "a+z b 1; b c 1; c a 1"),
        &["warning", "--colors"],
    );
    reads_calmly("a.txt", "1 2\n2 3\n", "from=lines", "1 2 1; 2 3 1");
    reads_calmly("a.txt", "a x\nb y\na,b x\n", "", "a x 1; b y 1; a+b x 1");
}

#[test]
fn colors_that_look_alike_stay_apart_with_a_warning() {
    for other in ["Red", "red.", "ｒｅｄ"] {
        let notes = reads(
            "a.txt",
            format!("a,b red\nb,c {other}\n"),
            "",
            &format!("a+b red 1; b+c {other} 1"),
        );
        mentions(&notes, &["warning", other, "kept apart"]);
    }
}
