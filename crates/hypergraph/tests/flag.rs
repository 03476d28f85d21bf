//! The speller is set once in a process, so this test has one to itself.

use minecc_hypergraph::flag::{COMMENT, NO_HEADER, NODES, SWEEP, spell_with};

#[test]
fn flags_are_the_tools_until_a_front_end_spells_them() {
    assert_eq!(NO_HEADER.to_string(), "--no-header");
    assert_eq!(NODES.to_string(), "--nodes");
    assert_eq!(NODES.set_to("1,2").to_string(), "--nodes 1,2");
    assert_eq!(COMMENT.quoting("#").to_string(), "--comment '#'");
    assert_eq!(SWEEP.to_string(), "`minecc sweep`");

    spell_with(|flag, f| write!(f, "<{}>", flag.name));
    let on_another_thread = std::thread::spawn(|| NODES.to_string());
    assert_eq!(on_another_thread.join().unwrap(), "<nodes>");
}
