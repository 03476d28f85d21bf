//! The files of a folder, on disk or in a zip archive.

use crate::Error;
use crate::bytes::text::Text;
use crate::bytes::{foreign, source};
use crate::error::quote_list;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use zip::ZipArchive;

pub(crate) struct Folder<'a> {
    pub(crate) path: &'a Path,
    /// Each file's path from `path`.
    members: Vec<String>,
    /// With its size in bytes.
    archive: Option<(ZipArchive<Cursor<Vec<u8>>>, usize)>,
}

impl<'a> Folder<'a> {
    pub(crate) fn open(path: &'a Path) -> Result<Self, Error> {
        let names = |entries: std::fs::ReadDir| {
            entries.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
        };
        let members =
            std::fs::read_dir(path).and_then(names).map_err(|error| Error::io(path, &error))?;
        Ok(Self { path, members, archive: None })
    }

    pub(crate) fn unzip(path: &'a Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let size = bytes.len();
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| {
            Error::new(path, None, format!("the zip archive is cut off or corrupted ({error})"))
        })?;
        let members: Vec<String> =
            archive.file_names().flatten().map(|name| name.to_string()).collect();
        if let Some(refusal) = members.iter().find_map(|member| foreign::zip_refusal(member)) {
            return Err(Error::new(path, None, refusal));
        }
        Ok(Self { path, members, archive: Some((archive, size)) })
    }

    /// The text of the file `STEM.txt` or `STEM-NAME.txt`, perhaps gzipped, for the first of `stems`
    /// that has one.
    pub(crate) fn text(
        &mut self,
        stems: &[&str],
        encoding: Option<&str>,
    ) -> Result<Option<Text>, Error> {
        let Some(member) = stems.iter().find_map(|stem| self.find(stem).transpose()).transpose()?
        else {
            return Ok(None);
        };
        let file: PathBuf = self.path.join(&self.members[member]);
        let bytes = match &mut self.archive {
            None => source::load(&file)?,
            Some((archive, size)) => {
                let stream = archive
                    .by_name(&self.members[member])
                    .map_err(|error| Error::new(&file, None, error))?;
                source::unpack(stream, *size).map_err(|error| Error::io(&file, &error))?
            }
        };
        Text::decode(&file, bytes, encoding).map(Some)
    }

    /// The file that [`Self::text`] would read.
    pub(crate) fn file(&self, stems: &[&str]) -> Option<PathBuf> {
        let member = stems.iter().find_map(|stem| self.find(stem).ok()?)?;
        Some(self.path.join(&self.members[member]))
    }

    fn find(&self, stem: &str) -> Result<Option<usize>, Error> {
        let ending = |member: &usize| {
            let name = self.members[*member].rsplit(['/', '\\']).next()?.to_ascii_lowercase();
            Some(name.trim_end_matches(".gz").strip_prefix(stem)?.strip_suffix(".txt")?.to_owned())
        };
        let members = || 0..self.members.len();
        let mut found: Vec<usize> =
            members().filter(|member| ending(member).is_some_and(|rest| rest.is_empty())).collect();
        if found.is_empty() {
            found = members()
                .filter(|member| ending(member).is_some_and(|rest| rest.starts_with('-')))
                .collect();
        }
        if found.len() > 1 {
            let names = quote_list(found.iter().map(|&member| &self.members[member]));
            return Err(Error::new(
                self.path,
                None,
                format!(
                    "it holds several data sets ({names}); put the one that you mean in a folder of its own"
                ),
            ));
        }
        Ok(found.pop())
    }
}
