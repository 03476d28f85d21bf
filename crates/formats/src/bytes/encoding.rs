//! Which encoding a text is in.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hashbrown::HashSet;

/// Bytes that are looked at to tell text from binary data and UTF-16.
const SAMPLE: usize = 4096;
/// Bytes of lines beyond ASCII that a code page is guessed from. The detector is slow.
const CODE_PAGE_SAMPLE: usize = 1 << 20;

/// With fewer different bytes beyond ASCII, the detector guesses at random: it takes a lone `ï` for
/// Latvian. The commonest code page is then the better guess.
const MIN_DISTINCT: usize = 3;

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
