//! The color and the weight among an edge's attributes, in HIF and in XGI's JSON.

use crate::ReadOptions;
use crate::syntax::headers::{self, COLOR, WEIGHT};
use crate::syntax::json::{Fault, Json, Object};
use minecc_hypergraph::Decimal;
use minecc_hypergraph::flag;
use std::borrow::Cow;

/// The place of each among the keys, if it has one, or why that is not clear.
pub(super) struct EdgeKeys {
    color: Result<Option<usize>, String>,
    weight: Result<Option<usize>, String>,
}

impl EdgeKeys {
    pub(super) fn new(keys: &[Cow<str>], options: &ReadOptions) -> Self {
        let find = |chosen: &Option<String>, usual, flag| match chosen.as_deref() {
            Some("none") => Ok(None),
            chosen => headers::find(keys, chosen, usual, flag),
        };
        Self {
            color: find(&options.color, COLOR, flag::COLOR),
            weight: find(&options.weight, WEIGHT, flag::WEIGHT),
        }
    }

    /// A fault is one of the `record`.
    pub(super) fn color<'a>(
        &self,
        record: Json<'a>,
        attrs: &Object<'a>,
    ) -> Result<Option<Json<'a>>, Fault<'a>> {
        let place = self.color.as_ref().map_err(|cause| record.fault(cause))?;
        Ok(attrs.at(*place).filter(|color| color.is_color()))
    }

    pub(super) fn weight<'a>(
        &self,
        record: Json<'a>,
        attrs: &Object<'a>,
    ) -> Result<Option<Decimal>, Fault<'a>> {
        let place = self.weight.as_ref().map_err(|cause| record.fault(cause))?;
        attrs.at(*place).map(Json::weight).transpose()
    }
}
