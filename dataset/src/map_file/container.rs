//! The frame of a map file.
//!
//! The header is the magic number, then in little-endian order the format version (u32), the body's
//! length (u64) and its XXH3 hash (u64). The body is a run of sections in the postcard encoding. Each
//! has a name and an LZ4 block, which unpacks to more postcard.

use std::io::{self, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::metered::Allowance;
use crate::FileErrorKind;
use crate::file_error::Problem;

/// As in PNG, the first and last bytes show when a transfer has treated the file as text.
pub(crate) const MAGIC: &[u8; 8] = b"\x89SYLVA\r\n";
const VERSION: u32 = 1;
/// Of the body, and of all its sections unpacked.
const MAX_MEBIBYTES: usize = 2048;
const MAX_BYTES: u64 = (MAX_MEBIBYTES as u64) << 20;
const MAX_SECTIONS: usize = 1024;
/// All sections may unpack to this much, and to [`UNPACKED_PER_BYTE`] more for each byte of the body.
const FREE_UNPACKED: u64 = 256 << 20;
const UNPACKED_PER_BYTE: u64 = 48;
/// No LZ4 block unpacks to more than this many times its size.
const MAX_LZ4_RATIO: u64 = 255;

#[derive(Serialize, Deserialize)]
struct Section<'a> {
    name: &'a str,
    unpacked_length: u32,
    packed: &'a [u8],
}

#[derive(Default)]
pub(super) struct Builder {
    body: Vec<u8>,
    unpacked_length: u64,
}

impl Builder {
    pub fn add(&mut self, name: &str, content: &impl Serialize) -> io::Result<()> {
        self.add_bytes(name, &postcard::to_stdvec(content).map_err(io::Error::other)?)
    }

    pub fn add_bytes(&mut self, name: &str, unpacked: &[u8]) -> io::Result<()> {
        self.unpacked_length += unpacked.len() as u64;
        if self.unpacked_length > MAX_BYTES {
            return Err(io::Error::other(format!(
                "the map would pass the limit of {MAX_MEBIBYTES} MiB"
            )));
        }
        let packed = &lz4_flex::block::compress(unpacked);
        let section = Section { name, unpacked_length: unpacked.len() as u32, packed };
        self.body = postcard::to_extend(&section, std::mem::take(&mut self.body))
            .map_err(io::Error::other)?;
        Ok(())
    }

    pub fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        // A map that packs too well would be refused as too large for its size.
        let lack = Allowance::least_body(self.unpacked_length).saturating_sub(self.body.len());
        if lack > 0 {
            let padding = Section { name: "padding", unpacked_length: 0, packed: &vec![0; lack] };
            self.body = postcard::to_extend(&padding, self.body).map_err(io::Error::other)?;
        }
        out.write_all(MAGIC)?;
        out.write_all(&VERSION.to_le_bytes())?;
        out.write_all(&(self.body.len() as u64).to_le_bytes())?;
        out.write_all(&xxh3_64(&self.body).to_le_bytes())?;
        out.write_all(&self.body)
    }
}

/// The body, once the header has vouched for it.
pub(super) fn read_body(mut reader: impl Read) -> Result<Vec<u8>, Problem> {
    let mut magic = Vec::new();
    reader.by_ref().take(MAGIC.len() as u64).read_to_end(&mut magic)?;
    if !MAGIC.starts_with(&magic) {
        return Err(match magic.as_slice() {
            [b'v', b'e', b'r', b's', ..] => {
                Problem::invalid("this is a Git LFS pointer; run `git lfs pull`")
            }
            [_, b'S', b'Y', b'L', b'V', b'A', ..] => damaged("it was converted as if it were text"),
            _ => Problem::invalid("this is not a map file; `sylva map` makes one"),
        });
    }
    let version = u32::from_le_bytes(field(&mut reader)?);
    if version > VERSION {
        let message = format!(
            "this map has format {version}, but this Sylva reads up to format {VERSION}; use a newer Sylva"
        );
        return Err(Problem::new(FileErrorKind::Newer, message));
    }
    let length = u64::from_le_bytes(field(&mut reader)?);
    let hash = u64::from_le_bytes(field(&mut reader)?);
    if length > MAX_BYTES {
        return Err(Problem::over_limit(MAX_MEBIBYTES, "MiB"));
    }
    let mut body = Vec::new();
    reader.take(length + 1).read_to_end(&mut body)?;
    if (body.len() as u64) < length {
        return Err(truncated());
    }
    if version == 0 || body.len() as u64 != length || xxh3_64(&body) != hash {
        return Err(damaged("its checksum is wrong"));
    }
    Ok(body)
}

fn field<const N: usize>(reader: &mut impl Read) -> Result<[u8; N], Problem> {
    let mut bytes = [0; N];
    match reader.read_exact(&mut bytes) {
        Ok(()) => Ok(bytes),
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(truncated()),
        Err(error) => Err(error.into()),
    }
}

pub(super) struct Sections<'a> {
    sections: Vec<Section<'a>>,
    allowance: Allowance,
}

impl<'a> Sections<'a> {
    pub fn parse(mut body: &'a [u8]) -> Result<Self, Problem> {
        let allowance = Allowance::for_body(body.len());
        let mut sections = Vec::new();
        let (mut total, most) = (0, FREE_UNPACKED + UNPACKED_PER_BYTE * body.len() as u64);
        while !body.is_empty() {
            let (section, rest): (Section, _) = postcard::take_from_bytes(body).map_err(damaged)?;
            let length = u64::from(section.unpacked_length);
            total += length;
            if sections.len() == MAX_SECTIONS
                || length > MAX_LZ4_RATIO * section.packed.len() as u64
            {
                return Err(damaged("its list of sections makes no sense"));
            } else if total > MAX_BYTES {
                return Err(Problem::over_limit(MAX_MEBIBYTES, "MiB"));
            } else if total > most {
                return Err(too_large());
            }
            sections.push(section);
            body = rest;
        }
        Ok(Self { sections, allowance })
    }

    pub fn get_bytes(&self, name: &str) -> Result<Option<Vec<u8>>, Problem> {
        let section = self.sections.iter().find(|section| section.name == name);
        let unpack = |section: &Section| {
            lz4_flex::block::decompress(section.packed, section.unpacked_length as usize)
        };
        section.map(unpack).transpose().map_err(damaged)
    }

    pub fn get<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Problem> {
        let Some(unpacked) = self.get_bytes(name)? else { return Ok(None) };
        match self.allowance.read(&unpacked) {
            Err(_) if self.allowance.is_spent() => Err(too_large()),
            read => read.map(Some).map_err(damaged),
        }
    }
}

fn too_large() -> Problem {
    let message =
        "this map unpacks to more than the limit for its size; make it anew with `sylva map`";
    Problem::new(FileErrorKind::TooLarge, message)
}

fn truncated() -> Problem {
    Problem::invalid("this map is truncated; copy it again, or make it anew with `sylva map`")
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Problem {
    Problem::invalid(format!(
        "this map is damaged ({cause}); copy it again, or make it anew with `sylva map`"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_map_that_unpacks_to_a_gibibyte_is_refused_unread() {
        let section =
            Section { name: "items", unpacked_length: 1 << 30, packed: &vec![0; 7 << 20] };
        let refusal = Sections::parse(&postcard::to_stdvec(&section).unwrap()).err().unwrap();
        assert_eq!(refusal.in_file("a".as_ref()).kind(), FileErrorKind::TooLarge);
    }

    #[test]
    fn what_packs_too_well_is_padded_to_its_allowance() {
        let (builder, mut file) =
            (Builder { body: Vec::new(), unpacked_length: 40 << 20 }, Vec::new());
        builder.finish(&mut file).unwrap();
        let body = read_body(file.as_slice()).unwrap();
        assert!(body.len() >= 1 << 20 && Sections::parse(&body).is_ok());
    }
}
