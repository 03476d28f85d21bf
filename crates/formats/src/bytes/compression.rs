//! gzip, Zstandard, bzip2 and xz, known by their first bytes.

use crate::bytes::limits::unpack;
use flate2::bufread::GzDecoder;
use std::io::{self, Read};

/// The memory that an xz file may ask for, in KiB. The strongest preset needs 65 MiB.
const MAX_XZ_MEMORY: u32 = 512 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compression {
    Gzip,
    Zstandard,
    Bzip2,
    Xz,
}

impl Compression {
    pub(crate) fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // The second form is a frame to skip, with which `pzstd` starts.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                Some(Self::Zstandard)
            }
            // Text may start with `BZh9` too, so the mark of a block or of the end must follow.
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..]
                if rest.starts_with(b"1AY&SY") || rest.starts_with(b"\x17rE8P\x90") =>
            {
                Some(Self::Bzip2)
            }
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            _ => None,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstandard => "Zstandard",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
        }
    }

    fn decoder(self, packed: &[u8]) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            Self::Gzip => Box::new(GzipMembers(GzDecoder::new(packed))),
            Self::Zstandard => Box::new(zstd::Decoder::with_buffer(packed)?),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, MAX_XZ_MEMORY)),
        })
    }
}

/// The bytes, unpacked if they are compressed. The limit is that of a file of `packed` bytes.
pub(crate) fn decompress(bytes: Vec<u8>, packed: usize) -> io::Result<Vec<u8>> {
    let Some(compression) = Compression::of(&bytes) else { return Ok(bytes) };
    let unpacked = compression.decoder(&bytes).and_then(|stream| unpack(stream, packed));
    unpacked.map_err(|error| match error.kind() {
        io::ErrorKind::FileTooLarge | io::ErrorKind::OutOfMemory => error,
        _ => io::Error::other(format!(
            "the {} data is cut off or corrupted ({error})",
            compression.name()
        )),
    })
}

/// The members of a gzip file, one after another. Tapes and `dd` pad the last with zeros.
struct GzipMembers<'a>(GzDecoder<&'a [u8]>);

impl Read for GzipMembers<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = self.0.read(out)?;
            if len > 0 || out.is_empty() {
                return Ok(len);
            }
            let rest = *self.0.get_ref();
            let Some(next) = rest.iter().position(|&byte| byte != 0) else { return Ok(0) };
            self.0 = GzDecoder::new(&rest[next..]);
        }
    }
}
