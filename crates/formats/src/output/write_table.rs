//! Hands a table to the writer of its form.

use super::{Content, Form, OutputTable, check_output_name, parquet, text};
use crate::Error;
use crate::bytes::atomic::write_atomically;
use std::io::{self, Write};
use std::path::Path;

impl OutputTable<'_> {
    /// Writes the file in the form that its extension names, or else as TSV.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        check_output_name(path, Content::Table)?;
        write_atomically(path, |out| self.write_as(Form::of(path), out))
    }

    /// Writes delimited text, with a header.
    pub fn write_delimited(&self, separator: u8, out: &mut dyn Write) -> io::Result<()> {
        self.write_as(Form::Delimited(separator), out)
    }

    pub(crate) fn write_as(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        match form {
            Form::Delimited(separator) => text::write_delimited(self, separator, out),
            Form::Json => text::write_json(self, true, out),
            Form::JsonLines => text::write_json(self, false, out),
            Form::Parquet => parquet::write(self, out),
        }
    }
}
