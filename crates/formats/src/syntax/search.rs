//! Finding a byte that is near. `memchr` takes longer to start than a cell takes to pass.

/// The place of the first byte that is one of `marks`.
#[inline(always)]
pub(crate) fn find_any<const N: usize>(bytes: &[u8], marks: [u8; N]) -> Option<usize> {
    find_any_or_below(bytes, marks, 0)
}

/// As [`find_any`], or of the first below `least`, which is at most 128. It looks at eight bytes at
/// a time.
#[inline(always)]
pub(crate) fn find_any_or_below<const N: usize>(
    bytes: &[u8],
    marks: [u8; N],
    least: u8,
) -> Option<usize> {
    let spread = |byte: u8| u64::from_le_bytes([byte; 8]);
    // Taking more from a byte than it has sets its high bit. A borrow can only mark later bytes too.
    let below = |word: u64, least: u8| word.wrapping_sub(spread(least)) & !word;
    let mut at = 0;
    while let Some(word) = bytes[at..].first_chunk() {
        let word = u64::from_le_bytes(*word);
        let equal = marks.iter().fold(0, |found, &mark| found | below(word ^ spread(mark), 1));
        let found = (equal | below(word, least)) & spread(0x80);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    bytes[at..].iter().position(|byte| *byte < least || marks.contains(byte)).map(|len| at + len)
}

#[cfg(test)]
mod tests {
    #[test]
    fn equals_a_plain_search() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let bytes: Vec<u8> = (0..rng.usize(..40)).map(|_| rng.u8(..16) * 17).collect();
            let marks = [0; 2].map(|_| rng.u8(..16) * 17);
            let least = rng.u8(..3) * 16;
            let plain = bytes.iter().position(|byte| marks.contains(byte) || *byte < least);
            assert_eq!(super::find_any_or_below(&bytes, marks, least), plain);
        }
    }
}
