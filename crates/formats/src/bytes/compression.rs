//! gzip, Zstandard, bzip2 and xz, known by their first bytes, and written by a file's extension.

use crate::ReadProgress;
use crate::bytes::limits::{Drain, unpacked_limit};
use flate2::bufread::GzDecoder;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// The memory that an xz file may ask for, in KiB. The strongest preset needs 65 MiB.
const MAX_XZ_MEMORY: u32 = 512 << 10;

/// The largest window of Zstandard, as `zstd --long=31` has it. Only what is filled takes memory.
const MAX_ZSTD_WINDOW_LOG: u32 = 31;

/// Compressed data, while it is unpacked.
pub(crate) type Unpacking<'a> = Drain<Box<dyn Read + Send + 'a>>;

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

    pub(crate) fn of_name(path: &Path) -> Option<Self> {
        match &path.extension()?.to_string_lossy().to_ascii_lowercase()[..] {
            "gz" => Some(Self::Gzip),
            "zst" | "zstd" => Some(Self::Zstandard),
            "bz2" => Some(Self::Bzip2),
            "xz" => Some(Self::Xz),
            _ => None,
        }
    }

    /// Packs what `fill` writes, at a level that favors speed.
    pub(super) fn pack(
        self,
        out: &mut dyn Write,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        match self {
            Self::Gzip => {
                let mut packer = flate2::write::GzEncoder::new(out, flate2::Compression::new(3));
                fill(&mut packer).and_then(|()| packer.finish())
            }
            Self::Zstandard => {
                let mut packer = zstd::Encoder::new(out, 3)?;
                packer.include_checksum(true)?;
                fill(&mut packer).and_then(|()| packer.finish())
            }
            Self::Bzip2 => {
                let mut packer = bzip2::write::BzEncoder::new(out, bzip2::Compression::default());
                fill(&mut packer).and_then(|()| packer.finish())
            }
            Self::Xz => {
                let mut packer =
                    lzma_rust2::XzWriter::new(out, lzma_rust2::XzOptions::with_preset(1))?;
                fill(&mut packer).and_then(|()| packer.finish())
            }
        }?
        .flush()
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstandard => "Zstandard",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
        }
    }

    fn decoder(self, packed: &[u8]) -> io::Result<Box<dyn Read + Send + '_>> {
        Ok(match self {
            Self::Gzip => Box::new(GzipMembers(GzDecoder::new(packed))),
            Self::Zstandard => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?;
                decoder.window_log_max(MAX_ZSTD_WINDOW_LOG)?;
                Box::new(decoder)
            }
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, MAX_XZ_MEMORY)),
        })
    }
}

/// The bytes, unpacked if they are compressed. The limit is that of a file of `packed` bytes.
pub(crate) fn decompress(bytes: Vec<u8>, packed: usize) -> io::Result<Vec<u8>> {
    decompress_with(bytes, packed, &ReadProgress::default(), &mut |_| Ok(()))
}

/// As [`decompress`]. `begin` may take the first steps, or all, and use what they give meanwhile.
pub(crate) fn decompress_with(
    bytes: Vec<u8>,
    packed: usize,
    progress: &ReadProgress,
    begin: &mut dyn FnMut(&mut Unpacking) -> io::Result<()>,
) -> io::Result<Vec<u8>> {
    /// Text mostly grows less than this. Room that is not filled costs nothing, but moving does.
    const USUAL_EXPANSION: usize = 10;
    let Some(compression) = Compression::of(&bytes) else { return Ok(bytes) };
    progress.begin("unpacking", 0);
    let unpacked = compression.decoder(&bytes).and_then(|stream| {
        let mut unpacking = Drain::new(stream, unpacked_limit(packed));
        unpacking.bytes.reserve((bytes.len() * USUAL_EXPANSION).min(1 << 30));
        begin(&mut unpacking)?;
        unpacking.finish(progress)
    });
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

/// The path without the extension of a compressed file.
pub(crate) fn without_compression(path: &Path) -> PathBuf {
    if Compression::of_name(path).is_some() { path.with_extension("") } else { path.to_owned() }
}
