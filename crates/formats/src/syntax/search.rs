//! Finding a byte that is near. `memchr` takes longer to start than a cell takes to pass.

/// The place of the first byte that is one of `marks`. It looks at eight bytes at a time.
#[inline(always)]
pub(crate) fn find_any<const N: usize>(bytes: &[u8], marks: [u8; N]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut at = 0;
    while let Some(word) = bytes[at..].first_chunk() {
        let word = u64::from_le_bytes(*word);
        // Taking 1 from a zero byte sets its high bit. A borrow can only mark later bytes too.
        let zeros = |word: u64| word.wrapping_sub(ONES) & !word & ONES << 7;
        let found =
            marks.iter().fold(0, |found, &mark| found | zeros(word ^ (ONES * u64::from(mark))));
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    bytes[at..].iter().position(|byte| marks.contains(byte)).map(|len| at + len)
}

#[cfg(test)]
mod tests {
    #[test]
    fn equals_a_plain_search() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let bytes: Vec<u8> = (0..rng.usize(..40)).map(|_| rng.u8(..16) * 17).collect();
            let marks = [0; 2].map(|_| rng.u8(..16) * 17);
            let plain = bytes.iter().position(|byte| marks.contains(byte));
            assert_eq!(super::find_any(&bytes, marks), plain);
        }
    }
}
