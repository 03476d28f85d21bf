//! A plan, together with the content that it is about.

use crate::Format;
use crate::bytes::folder::Folder;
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
    Sheet(Sheet),
    Parquet(Parquet),
}

impl Content {
    /// What a table's messages speak of.
    pub(crate) fn origin(&self) -> Option<&dyn Origin> {
        match self {
            Self::Text(text) => Some(text),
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
