use crate::{CLEAN, gzip, listing, load, mentions, reads, refuses};

const TEXT: &str = "1,2,3 red\n3,4 blue\n5 red\n";

#[test]
fn every_way_to_type_it_is_the_clean_file() {
    for text in [
        TEXT,
        "1,2,3 red\r\n3,4 blue\r\n5 red",
        "1,2,3 red\r3,4 blue\r5 red\r",
        "\u{feff}# note\n\n1,2,3 red\n,,,\n  \n3,4 blue\n5 red\n# end",
        "1, 2, 3 red\n3 , 4   blue\n  5 red  \n",
        "1,2,3\tred\t\n3,4\tblue\t1\n5\tred\n",
        "\"1,2,3\" \"red\"\n\"3\",\"4\" blue\n\"5\" red\n",
        "[1, 2, 3] red\n['3', '4'] blue\n(5,) red\n",
        "1,2,3, red\n3,4 blue,\n5 red;\n",
        "1,2,3,2 red +1\n3,4 blue 1e0\n5 red 1.00\n",
        "nodes color\n1, 2, 3 red\n3,4 blue\n5 red\n",
    ] {
        reads("a.txt", text, "", CLEAN);
    }
    reads("a.txt.gz", gzip(TEXT.as_bytes()), "", CLEAN);
    reads("data", gzip(TEXT.as_bytes()), "", CLEAN);
}

#[test]
fn a_title_is_skipped_and_mentioned() {
    for title in ["3", "Recipes", "My data", "Recipes by cuisine, spring", "Sales report 2020"] {
        mentions(
            &reads("a.txt", format!("{title}\n{TEXT}"), "", CLEAN),
            &["skipped line 1", title],
        );
    }
    reads("a.txt", "ann red\n1,2 red\n", "", "ann red 1; 1+2 red 1");
}

#[test]
fn encodings_are_recognized() {
    let (text, expected) = ("é,b rosé\n", "é+b rosé 1");
    for mark in ["", "\u{feff}"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            reads(
                "a.txt",
                format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<_>>(),
                "",
                expected,
            );
        }
    }
    mentions(&reads("a.txt", b"\xe9,b ros\xe9\n", "", expected), &["Windows-1252"]);
}

#[test]
fn legacy_code_pages_are_told_apart() {
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
    for (encoding, text) in [
        (WINDOWS_1251, "картофель,морковь,свёкла русская\nмука,молоко выпечка\n"),
        (SHIFT_JIS, "しょうゆ,みりん,砂糖 和食\nごはん,のり おにぎり\n"),
        (GBK, "酱油,大米,豆腐 中国菜\n鸡蛋,西红柿 家常菜\n"),
        (WINDOWS_1250, "mąka,żółtko,śmietana łódzka\nćwikła,jabłko śląska\n"),
        (WINDOWS_1252, "naïve,£5 x\n"),
        (WINDOWS_1252, "crème,pâte,bœuf française\njalapeño,limón española\n"),
    ] {
        let expected = text.trim().replace(',', "+").replace('\n', " 1; ") + " 1";
        mentions(&reads("a.txt", encoding.encode(text).0, "", &expected), &["--encoding"]);
    }
}

#[test]
fn names_are_not_indexes() {
    let loaded = load("a.txt", "0,4000000000,é,007,7 x\n[] y 2\n", "").unwrap();
    assert_eq!(listing(&loaded.hypergraph), "0+4000000000+é+007+7 x 1;  y 2");
    assert_eq!(loaded.hypergraph.node_count(), 5);
}

#[test]
fn faults_name_the_line_and_the_cause() {
    for (line, cause) in [
        ("3,4", "no color"),
        ("3,4 red -1", "negative"),
        ("3,4 red NaN", "not finite"),
        ("3,4 red inf", "not finite"),
        ("3,4 red heavy", "not a number"),
        ("3,4 red 1,500", "thousands"),
        ("3,4 red 1 2", "more than three"),
        ("olive oil,salt 3", "not a color"),
        ("3,4, 5 6", "remove the comma"),
    ] {
        refuses("a.txt", format!("1,2 red\n\n{line}\n"), "", &["line 3", cause]);
    }
    refuses("a.txt", "1,2\n3,4 red\n", "", &["line 1", "no color"]);
    refuses("a.txt", "1,2 red -1\n", "", &["line 1", "negative"]);
}

#[test]
fn bad_rows_can_be_skipped() {
    let notes = reads("a.txt", format!("{TEXT}{}", "8,9\n".repeat(7)), "skip", CLEAN);
    mentions(&notes, &["7 bad rows", "line 4", "line 8"]);
    assert!(!notes.contains("line 9"));
    refuses("a.txt", "8,9\n", "skip", &["no other row"]);
}

#[test]
fn three_bare_numbers_are_ambiguous() {
    let text = "1 2 1\n2 3 2\n";
    refuses(
        "a.txt",
        text,
        "",
        &["two nodes and a color", "a node, a color and a weight", "--from lines"],
    );
    reads("a.txt", text, "from=lines", "1 2 1; 2 3 2");
    reads("a.txt", text, "nodes=1,2 color=3", "1+2 1 1; 2+3 2 1");
}

#[test]
fn lookalikes_are_kept_apart_with_a_warning() {
    let notes =
        reads("a.txt", "\u{e9},b Red\ne\u{301},b red\n", "", "\u{e9}+b Red 1; e\u{301}+b red 1");
    mentions(&notes, &["`Red` and `red`", "`\u{e9}` and `e\u{301}`"]);
}

#[test]
fn a_file_of_many_parts_keeps_its_order_and_line_numbers() {
    let mut rng = fastrand::Rng::with_seed(1);
    let rows: Vec<String> = (0..60_000)
        .map(|_| {
            format!(
                "{},n{} c{} {}",
                rng.u32(..900_000),
                rng.u32(..5000),
                rng.u32(..9),
                rng.u32(1..4)
            )
        })
        .collect();
    let loaded = load("a.txt", rows.join("\r\n"), "").unwrap().hypergraph;
    assert_eq!(listing(&loaded), rows.join("; ").replace(',', "+"));
    let mut seen = std::collections::HashSet::new();
    let firsts = rows
        .iter()
        .flat_map(|row| row.split(' ').next().unwrap().split(','))
        .filter(|name| seen.insert(*name));
    assert!(
        firsts.eq(loaded.nodes_in_input_order().into_iter().map(|node| loaded.node_name(node)))
    );
    refuses("a.txt", rows.join("\r\n") + "\r\n1,2", "", &["line 60001"]);
}
