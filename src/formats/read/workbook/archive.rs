//! The zip archive that holds a workbook's parts.

use std::io::{self, Read};

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::xml::Xml;
use crate::formats::read::error::{Fault, Result, quoted};
use crate::formats::read::foreign;
use crate::formats::read::source::{Allowance, CHUNK_BYTES};
use crate::memory::push;

pub(super) const TOO_LARGE_ADVICE: &str = "if you trust it, save the sheet as CSV";

struct Entry<'a> {
    name: &'a [u8],
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    is_encrypted: bool,
}

pub(super) struct Archive<'a> {
    zip: &'a ZipSliceArchive<&'a [u8]>,
    /// In the order of their [`folded`] names.
    entries: Vec<Entry<'a>>,
}

/// Names of parts ignore letter case, and some Windows programs write backslashes.
fn folded(name: &[u8]) -> impl Iterator<Item = u8> {
    name.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte.to_ascii_lowercase() })
}

fn damaged_zip(_: rawzip::Error) -> Fault {
    Fault::new("the file is a workbook or a zip archive that is damaged or cut short; copy or save it again")
}

impl Archive<'_> {
    pub(super) fn with<T>(bytes: &[u8], read: impl FnOnce(&Archive) -> Result<T>) -> Result<T> {
        let zip = ZipArchive::from_slice(bytes).map_err(damaged_zip)?;
        let mut entries = Vec::new();
        for record in zip.entries() {
            let record = record.map_err(damaged_zip)?;
            let (name, method) = (record.file_path().as_bytes(), record.compression_method());
            let is_encrypted = record.flags().is_encrypted();
            push(&mut entries, Entry { name, place: record.wayfinder(), method, is_encrypted })?;
        }
        entries.sort_unstable_by(|a, b| folded(a.name).cmp(folded(b.name)));
        read(&Archive { zip: &zip, entries })
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.entries.iter().map(|entry| entry.name)
    }

    fn entry(&self, name: &str) -> Option<&Entry<'_>> {
        let found = self.entries.binary_search_by(|entry| folded(entry.name).cmp(folded(name.as_bytes())));
        found.ok().map(|index| &self.entries[index])
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.entry(name).is_some()
    }

    /// Opens a part, having checked its true size and its checksum in a pass that keeps nothing.
    pub(super) fn xml(&self, name: &str, allowance: &mut Allowance) -> Result<Xml<'_>> {
        let damaged = |why| Fault::new(format_args!("the workbook is damaged: its part {} {why}", quoted(name)));
        let entry = self.entry(name).ok_or_else(|| damaged("is missing"))?;
        if entry.is_encrypted {
            return Err(foreign::fault(foreign::PROTECTED));
        }
        let packed = self.zip.get_entry(entry.place).map_err(damaged_zip)?;
        let contents = || -> Result<Box<dyn Read>> {
            match entry.method {
                CompressionMethod::STORE => Ok(Box::new(packed.data())),
                CompressionMethod::DEFLATE => Ok(Box::new(DeflateDecoder::new(packed.data()))),
                other => Err(Fault::new(format_args!("the workbook is packed by the method {other}; save it again"))),
            }
        };
        let mut spend = |bytes| allowance.spend(bytes).map_err(|fault| fault.advising(TOO_LARGE_ADVICE));
        // The packed size counts if it is the larger, since any number of sheets may name one part.
        let claim = packed.claim_verifier();
        let mut spent = claim.uncompressed_size.max(packed.data().len() as u64);
        spend(spent)?;
        let (mut stream, mut size) = (CrcReader::new(contents()?), 0);
        while let Ok(count @ 1..) = io::copy(&mut stream.by_ref().take(CHUNK_BYTES as u64), &mut io::sink()) {
            size += count;
            spend(size.saturating_sub(spent))?;
            spent = spent.max(size);
        }
        if (size, stream.crc().sum()) != (claim.uncompressed_size, claim.crc) {
            return Err(damaged("does not match its size or checksum"));
        }
        Ok(Xml::new(contents()?, name))
    }
}
