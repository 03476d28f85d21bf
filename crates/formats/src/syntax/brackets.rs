//! Where a list in brackets, or a string literal in it, ends.

/// The bracket that closes a list which `text` opens.
pub(crate) fn closing_bracket(text: &str) -> Option<u8> {
    text.bytes().next().and_then(|first| match first {
        b'[' => Some(b']'),
        b'(' => Some(b')'),
        b'{' => Some(b'}'),
        _ => None,
    })
}

/// The length of the one-line list that `text` starts with, or 0.
pub(crate) fn list_len(text: &str) -> usize {
    let Some(close) = closing_bracket(text) else { return 0 };
    let (bytes, mut at) = (text.as_bytes(), 1);
    while let Some(&byte) = bytes.get(at) {
        at += match byte {
            _ if byte == close => return at + 1,
            _ if matches!(byte, b'\n' | b'\r') || byte == bytes[0] => break,
            b'"' | b'\'' if at == 1 || matches!(bytes[at - 1], b',' | b' ') => {
                match literal_len(&text[at..]) {
                    Some(len) => len,
                    None => break,
                }
            }
            _ => 1,
        };
    }
    0
}

/// The length of the one-line literal that `text` starts with, quotes included.
pub(crate) fn literal_len(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().take_while(|(_, byte)| !matches!(byte, b'\n' | b'\r'));
    let (_, quote) = bytes.next()?;
    loop {
        match bytes.next()? {
            (_, b'\\') => drop(bytes.next()),
            (at, byte) if byte == quote => return Some(at + 1),
            _ => {}
        }
    }
}
