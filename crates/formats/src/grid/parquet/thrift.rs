//! The little of Thrift's compact form that it takes to check the two claims on which the library
//! has no limit: the depth of the schema, and the size of a page.

/// A schema nests at most this deep. The library builds it by recursion, on the caller's stack.
const MAX_DEPTH: usize = 64;
/// The ids of `FileMetaData.schema` and of `SchemaElement.num_children`.
const SCHEMA: u64 = 2;
const CHILDREN: u64 = 5;

const TRUE: u8 = 1;
const FALSE: u8 = 2;
const BYTE: u8 = 3;
const I16: u8 = 4;
const I64: u8 = 6;
const BINARY: u8 = 8;
const STRUCT: u8 = 12;

/// The second field of a page's header, which is in Thrift's compact form.
pub(super) fn unpacked_size(mut header: &[u8]) -> Option<u64> {
    const NEXT_FIELD_IS_I32: u8 = 0x15;
    let mut field = || {
        header = header.strip_prefix(&[NEXT_FIELD_IS_I32])?;
        varint(&mut header)
    };
    field()?;
    field().map(|zigzag| zigzag / 2)
}

pub(super) fn varint(bytes: &mut &[u8]) -> Option<u64> {
    let mut value = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = *bytes.split_off_first()?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(value);
        }
    }
    None
}

struct Field {
    id: u64,
    kind: u8,
}

/// The field after the one with the id `last`. The kind 0 ends a struct.
fn field(bytes: &mut &[u8], last: u64) -> Option<Field> {
    let byte = *bytes.split_off_first()?;
    let id = if (1..16).contains(&byte) { varint(bytes)? / 2 } else { last + u64::from(byte >> 4) };
    Some(Field { id, kind: byte & 15 })
}

/// Passes a value of a kind that a schema has.
fn skip(bytes: &mut &[u8], kind: u8, depth: usize) -> Option<()> {
    match kind {
        TRUE | FALSE => Some(()),
        BYTE => bytes.split_off_first().map(drop),
        I16..=I64 => varint(bytes).map(drop),
        BINARY => varint(bytes).and_then(|len| bytes.split_off(..len as usize)).map(drop),
        STRUCT if depth < MAX_DEPTH => children(bytes, depth + 1).map(drop),
        _ => None,
    }
}

/// Passes a struct, and returns its number of children if it is an element of the schema.
fn children(bytes: &mut &[u8], depth: usize) -> Option<u64> {
    let mut count = 0;
    let mut last = 0;
    loop {
        let Field { id, kind } = field(bytes, last)?;
        match kind {
            0 => return Some(count),
            _ if depth == 0 && id == CHILDREN => count = varint(bytes)? / 2,
            _ => skip(bytes, kind, depth)?,
        }
        last = id;
    }
}

/// Checks that the file ends with a footer whose schema is whole and not too deep.
pub(super) fn check_schema(file: &[u8]) -> Option<()> {
    let (rest, len) = file.strip_suffix(b"PAR1")?.split_last_chunk()?;
    let footer = &mut &rest[rest.len().checked_sub(u32::from_le_bytes(*len) as usize)?..];
    let version = field(footer, 0)?;
    skip(footer, version.kind, 0)?;
    field(footer, version.id).filter(|list| list.id == SCHEMA)?;
    let short_len = footer.split_off_first()? >> 4;
    let len = if short_len == 15 { varint(footer)? } else { short_len.into() };
    // For each group that is open, the children that are still to come.
    let mut open: Vec<u64> = Vec::new();
    for _ in 0..len {
        while open.pop_if(|left| *left == 0).is_some() {}
        if let Some(left) = open.last_mut() {
            *left -= 1;
        }
        open.push(children(footer, 0)?);
        if open.len() > MAX_DEPTH {
            return None;
        }
    }
    Some(())
}
