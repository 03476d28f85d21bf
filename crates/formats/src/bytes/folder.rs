//! The files of a folder, on disk or in a zip archive.

use crate::Error;
use crate::bytes::compression::decompress;
use crate::bytes::compression::without_compression;
use crate::bytes::limits::{bomb, unpack, unpacked_limit};
use crate::bytes::source;
use crate::error::quote_list;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use zip::ZipArchive;

pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    /// Each file's path from `path`.
    pub(crate) members: Vec<String>,
    archive: Option<Archive>,
}

struct Archive {
    zip: ZipArchive<Cursor<Vec<u8>>>,
    /// The size of the file as it was given, which sets the limit on unpacking.
    packed: usize,
}

/// A member's path, cut before its last part.
pub(crate) struct MemberPath<'a> {
    pub(crate) folder: &'a str,
    pub(crate) name: &'a str,
}

impl<'a> MemberPath<'a> {
    pub(crate) fn of(member: &'a str) -> Self {
        let (folder, name) = member.rsplit_once(['/', '\\']).unwrap_or(("", member));
        Self { folder, name }
    }

    /// What follows `stem` in a name of the form `STEM….txt`, perhaps compressed.
    fn after_stem(&self, stem: &str) -> Option<String> {
        let name = without_compression(self.name.as_ref()).to_string_lossy().to_ascii_lowercase();
        Some(name.strip_prefix(stem)?.strip_suffix(".txt")?.to_owned())
    }
}

fn damaged(path: &Path, error: impl std::fmt::Display) -> Error {
    Error::new(path, None, format!("the zip archive is cut off or corrupted ({error})"))
}

impl Folder {
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let names = |entries: std::fs::ReadDir| {
            entries.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
        };
        let members =
            std::fs::read_dir(path).and_then(names).map_err(|error| Error::io(path, &error))?;
        Ok(Self { path: path.into(), members, archive: None })
    }

    /// As [`Self::open`], with the files of all folders within in place of those folders.
    pub(crate) fn open_deep(path: &Path) -> Result<Self, Error> {
        let mut members = Vec::new();
        for entry in walkdir::WalkDir::new(path).follow_links(true) {
            let entry = entry.map_err(|error| Error::io(path, &error.into()))?;
            let member = entry.path().strip_prefix(path).unwrap_or(entry.path());
            members.extend(entry.file_type().is_file().then(|| member.to_string_lossy().into()));
        }
        Ok(Self { path: path.into(), members, archive: None })
    }

    pub(crate) fn unzip(path: &Path, bytes: Vec<u8>, packed: usize) -> Result<Self, Error> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(path, error))?;
        let members = zip.file_names().flatten().map(|name| name.to_string()).collect();
        Ok(Self { path: path.into(), members, archive: Some(Archive { zip, packed }) })
    }

    /// The content of a member, unpacked.
    pub(crate) fn bytes(&mut self, member: &str) -> Result<Vec<u8>, Error> {
        let file = self.file(member);
        let Some(Archive { zip, packed }) = &mut self.archive else { return source::load(&file) };
        let stream = zip.by_name(member).map_err(|error| Error::new(&file, None, error))?;
        let bytes = unpack(stream, *packed).and_then(|bytes| decompress(bytes, *packed));
        bytes.map_err(|error| Error::io(&file, &error))
    }

    /// A member's path, as messages give it.
    pub(crate) fn file(&self, member: &str) -> PathBuf {
        self.path.join(member.trim_start_matches('/'))
    }

    /// The archive's bytes, for a library that unpacks them itself and sets no limit. All members
    /// together must keep ours. `look` is shown each.
    pub(crate) fn into_checked_archive(
        self,
        look: &mut dyn FnMut(&[u8]),
    ) -> Result<Vec<u8>, Error> {
        let Some(Archive { mut zip, packed }) = self.archive else { return Ok(Vec::new()) };
        let mut room = unpacked_limit(packed);
        let mut bytes = Vec::new();
        for index in 0..zip.len() {
            bytes.clear();
            let member = zip.by_index(index).map_err(|error| damaged(&self.path, error))?;
            let len = member.take(room as u64 + 1).read_to_end(&mut bytes);
            let len = len.map_err(|error| damaged(&self.path, error))?;
            room = room.checked_sub(len).ok_or_else(|| Error::io(&self.path, &bomb()))?;
            look(&bytes);
        }
        Ok(zip.into_inner().into_inner())
    }

    /// The member `STEM.txt` or `STEM-NAME.txt`, for the first of `stems` that has one. With
    /// `beside`, only that member's own folder is searched.
    pub(crate) fn find(
        &self,
        stems: &[&str],
        beside: Option<&str>,
    ) -> Result<Option<String>, Error> {
        let folder = beside.map(|member| MemberPath::of(member).folder);
        let matching = |stem: &str, fits: fn(&str) -> bool| -> Vec<&String> {
            let is_match = |member: &&String| {
                let path = MemberPath::of(member);
                folder.is_none_or(|folder| folder == path.folder)
                    && path.after_stem(stem).is_some_and(|rest| fits(&rest))
            };
            self.members.iter().filter(is_match).collect()
        };
        let mut tries = stems.iter().flat_map(|stem| {
            [matching(stem, str::is_empty), matching(stem, |rest| rest.starts_with('-'))]
        });
        match tries.find(|found| !found.is_empty()).as_deref() {
            None => Ok(None),
            Some([only]) => Ok(Some((*only).clone())),
            Some(several) => {
                let cause = format!(
                    "it holds several data sets ({}); put the one that you mean in a folder of \
                     its own",
                    quote_list(several)
                );
                Err(Error::new(&self.path, None, cause))
            }
        }
    }
}
