//! The encoding of a file that goes with a hypergraph.

use crate::bytes::source;
use crate::bytes::text::Text;
use crate::error::{label, quote};
use crate::{Error, ReadOptions};
use std::path::Path;

/// Starts the shifts of ISO-2022-JP, which uses seven bits and so passes for UTF-8.
const ESCAPE: u8 = 0x1b;

/// Reads a file in the encoding that `options` name, unless it is UTF-8. minecc writes UTF-8
/// whatever it has read, and its own results must read back under the flags that made them.
pub(super) fn load(path: &Path, options: &ReadOptions) -> Result<Text, Error> {
    decode(path, source::load(path)?, options)
}

/// As [`load`], for a file's bytes.
pub(super) fn decode(path: &Path, bytes: Vec<u8>, options: &ReadOptions) -> Result<Text, Error> {
    let named = options.encoding.as_deref();
    let Some(named) = named.filter(|_| is_utf8(&bytes)) else {
        return Text::decode(path, bytes, named);
    };
    let is_overruled = !bytes.is_ascii() && !is_label_of_utf8(named);
    let mut text = Text::decode(path, bytes, None)?;
    if is_overruled {
        text.note = Some(format!(
            "{}: this is valid UTF-8, and was read as that, not as {}",
            label(path),
            quote(named)
        ));
    }
    Ok(text)
}

/// UTF-16 can pass for UTF-8 too, but each of its line ends has a zero byte.
fn is_utf8(bytes: &[u8]) -> bool {
    memchr::memchr2(0, ESCAPE, bytes).is_none() && std::str::from_utf8(bytes).is_ok()
}

fn is_label_of_utf8(label: &str) -> bool {
    crate::bytes::encoding::named(label) == Ok(encoding_rs::UTF_8)
}
