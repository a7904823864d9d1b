//! The envelope of a tape: header, sections and checksum.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use super::LoadError;
use super::reader::Reader;

pub(crate) const MAGIC: [u8; 4] = *b"\x89ELM";
pub(crate) const VERSION: u16 = 1;
/// Magic, version, total length and modulus.
pub(crate) const HEADER_LEN: usize = 4 + 2 + 4 + 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Names = 1,
    Main = 2,
    Guarded = 3,
    Solver = 4,
}

impl Section {
    pub fn read<'a>(reader: &mut Reader<'a>) -> Option<(Self, &'a [u8])> {
        let section = match reader.byte()? {
            1 => Self::Names,
            2 => Self::Main,
            3 => Self::Guarded,
            4 => Self::Solver,
            _ => return None,
        };
        Some((section, reader.block()?))
    }
}

/// Without a table, which would cost firmware a kilobyte of flash.
pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
    CRC.checksum(bytes)
}

/// Checks the envelope, and returns the modulus and the sections.
pub(super) fn open(bytes: &[u8]) -> Result<(u64, &[u8]), LoadError> {
    if !bytes.starts_with(&MAGIC) {
        return Err(LoadError::NotATape);
    }
    let (checked, stored) = bytes.split_last_chunk::<4>().ok_or(LoadError::Length)?;
    let (header, sections) = checked.split_first_chunk::<HEADER_LEN>().ok_or(LoadError::Length)?;
    let [_, _, _, _, v0, v1, l0, l1, l2, l3, modulus @ ..] = *header;
    let version = u16::from_le_bytes([v0, v1]);
    if version != VERSION {
        return Err(LoadError::Version(version));
    }
    if u32::from_le_bytes([l0, l1, l2, l3]) as usize != bytes.len() {
        return Err(LoadError::Length);
    }
    if u32::from_le_bytes(*stored) != checksum(checked) {
        return Err(LoadError::Checksum);
    }
    Ok((u64::from_le_bytes(modulus), sections))
}
