//! Which encoding a text is in.

use crate::error::quote;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hashbrown::HashSet;
use minecc_hypergraph::flag::ENCODING;

/// Bytes that are looked at to tell text from binary data and UTF-16.
const SAMPLE: usize = 4096;
/// Bytes of lines beyond ASCII that a code page is guessed from. The detector is slow.
const CODE_PAGE_SAMPLE: usize = 1 << 20;

/// With fewer different bytes beyond ASCII, the detector guesses at random: it takes a lone `ï` for
/// Latvian. The commonest code page is then the better guess.
const MIN_DISTINCT: usize = 3;

/// Python's names for the encodings that the web knows by others, without `-`, `_` and spaces.
const PYTHON_NAMES: &[(&[&str], &str)] = &[
    (&["utf8sig", "u8", "utf", "cp65001"], "utf-8"),
    (&["utf16", "u16", "utf16le"], "utf-16le"),
    (&["utf16be"], "utf-16be"),
    (&["latin", "8859", "646", "usascii"], "windows-1252"),
    (&["cp932", "932", "shiftjis", "mskanji"], "shift_jis"),
    (&["cp936", "936", "ms936", "euccn", "gb231280", "gb23121980"], "gbk"),
    (&["cp949", "949", "ms949", "uhc", "euckr", "ksc5601"], "euc-kr"),
    (&["cp950", "950", "ms950", "big5hkscs", "big5tw"], "big5"),
    (&["eucjp", "ujis"], "euc-jp"),
    (&["iso2022jp"], "iso-2022-jp"),
    (&["cp874", "tis620"], "windows-874"),
    (&["macroman"], "macintosh"),
    (&["maccyrillic"], "x-mac-cyrillic"),
    (&["koi8r"], "koi8-r"),
    (&["koi8u"], "koi8-u"),
    (&["latin7"], "iso-8859-13"),
    (&["latin8"], "iso-8859-14"),
    (&["latin9"], "iso-8859-15"),
    (&["latin10", "iso885916"], "iso-8859-16"),
];

/// The encoding that the web or Python knows by this name.
pub(crate) fn named(name: &str) -> Result<&'static Encoding, String> {
    let bare = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let in_python = PYTHON_NAMES.iter().find(|(names, _)| names.contains(&&bare[..]));
    let labels = [name, in_python.map_or(&bare, |(_, label)| label), &name.replace('_', "-")];
    let found = labels.iter().find_map(|it| Encoding::for_label_no_replacement(it.as_bytes()));
    found.ok_or_else(|| {
        format!(
            "{ENCODING}: {} is not a known encoding, or is one that is not read; those that are \
             include latin-1, cp1250 to cp1258, cp932, cp936, cp949, cp950 and utf-16. Save a \
             file in any other as UTF-8, as with `iconv -t UTF-8`",
            quote(name)
        )
    })
}

/// UTF-16 with no mark shows by the zero halves of its ASCII characters, which all lie on one side.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(SAMPLE)].chunks_exact(2);
    let zeros = |side: usize| pairs.clone().filter(|pair| pair[side] == 0).count();
    let is_high = |side: usize| zeros(side) > pairs.len() / 4 && zeros(1 - side) * 8 < zeros(side);
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(side, _)| is_high(side)).map(|(_, e)| e)
}

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(SAMPLE)].contains(&0)
}

/// Whether most characters beyond ASCII are well-formed UTF-8, which a code page would garble.
pub(super) fn is_partly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid >= invalid
}

/// The legacy code page that explains the lines beyond ASCII best, wherever in the file they are.
pub(super) fn code_page(bytes: &[u8]) -> &'static Encoding {
    let distinct: HashSet<u8> = bytes.iter().copied().filter(|byte| !byte.is_ascii()).collect();
    if distinct.len() < MIN_DISTINCT {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let mut room = CODE_PAGE_SAMPLE;
    for line in lines.filter(|line| !line.is_ascii()) {
        let piece = &line[..line.len().min(room)];
        detector.feed(piece, false);
        room -= piece.len();
        if room == 0 {
            break;
        }
    }
    detector.guess(None, Utf8Detection::Deny)
}
