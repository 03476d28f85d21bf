//! A plan, together with the content that it is about.

use crate::Format;
use crate::bytes::folder::Folder;
use crate::bytes::line_ends::LineEnds;
use crate::bytes::text::Text;
use crate::grid::parquet::Parquet;
use crate::grid::sheet::Sheet;
use crate::notes::Origin;
use crate::plan::{Method, Plan};

/// An input, opened.
pub(crate) enum Content {
    /// A plain `.ecc` file, which is mapped and not read.
    Mappable,
    Bytes(Vec<u8>),
    Folder(Folder),
    Text(Text),
    WithColors {
        text: Text,
        colors: Text,
    },
    /// What is left of a text whose rows have been read.
    LineEnds(LineEnds),
    Sheet(Sheet),
    Parquet(Parquet),
}

impl Content {
    /// Frees a text, but for what messages need.
    pub(crate) fn forget_text(&mut self) {
        *self = match std::mem::replace(self, Self::Mappable) {
            Self::Text(text) => Self::LineEnds(LineEnds::of(text)),
            other => other,
        };
    }

    /// What messages speak of, once a table's cells have been gathered.
    pub(crate) fn origin(&self) -> Option<&dyn Origin> {
        match self {
            Self::LineEnds(lines) => Some(lines),
            Self::Sheet(sheet) => Some(sheet),
            Self::Parquet(table) => Some(table),
            _ => None,
        }
    }
}

pub(crate) struct Decision {
    pub(crate) plan: Plan,
    pub(crate) content: Content,
}

impl Decision {
    pub(super) fn new(format: Format, method: Method, content: Content) -> Self {
        let encoding = match &content {
            Content::Text(text) | Content::WithColors { text, .. } => Some(text.encoding.name()),
            _ => None,
        };
        Self { plan: Plan { format, compression: None, member: None, encoding, method }, content }
    }
}
