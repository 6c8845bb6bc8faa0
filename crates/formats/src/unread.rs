//! Formats that are recognized but not read, so that their refusal can say what to do.

use crate::binary::{Binary, Order};
use crate::{Cause, Record};

/// A kind of file, and what a person can do about it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct UnreadFormat {
    pub name: &'static str,
    pub advice: &'static str,
}

const TO_SEG: &str = "export it as SEG-2 or SEG-Y from the seismograph's software";
const TO_MINISEED: &str = "convert it to miniSEED or binary SAC";
const TO_TEXT: &str = "export the traces as CSV, with a column of time";
const TO_WAV: &str = "record or save the sound as WAV";
const UNPACK: &str = "unpack it first, or pack the files as ZIP";
const ORIGINALS: &str = "use the seismograph's own files, or type the times into a table";

const fn format(name: &'static str, advice: &'static str) -> UnreadFormat {
    UnreadFormat { name, advice }
}

const SEG_D: UnreadFormat = format("a SEG-D record", TO_SEG);
const IMAGE: UnreadFormat = format("an image", ORIGINALS);
const WAVEFORM: UnreadFormat = format("an oscilloscope's binary waveform", TO_TEXT);
const SOUND: UnreadFormat = format("compressed sound", TO_WAV);

/// The bytes that mark a format, and their offset.
const SIGNATURES: [(usize, &[u8], UnreadFormat); 28] = [
    (4, b"SD2.", SEG_D),
    (4, b"SD3.", SEG_D),
    (4, b"V1.00RECORD", format("a DLIS log", "export the waveforms as SEG-Y, or the curves as LAS")),
    (0, b"000001V", format("a full SEED volume", TO_MINISEED)),
    (0, b"WID2 ", format("a GSE2 record", TO_MINISEED)),
    (0, b"TDSm", format("a TDMS file", TO_TEXT)),
    (0, b"TDSh", format("the index of a TDMS file", TO_TEXT)),
    (0, b"MATLAB 5.0 MAT", format("a MATLAB file", TO_TEXT)),
    (0, b"MATLAB 7.3 MAT", format("a MATLAB file", TO_TEXT)),
    (0, b"\x89HDF", format("an HDF5 file", TO_TEXT)),
    (0, b"\x93NUMPY", format("a NumPy array", TO_TEXT)),
    (2, b":WFM#", WAVEFORM),
    (0, b":WFMP", WAVEFORM),
    (11, b"WAVEDESC", WAVEFORM),
    (0, b"%PDF-", format("a PDF document", ORIGINALS)),
    (0, b"\x89PNG", IMAGE),
    (0, b"\xFF\xD8\xFF", IMAGE),
    (0, b"GIF89a", IMAGE),
    (0, b"II*\0", IMAGE),
    (0, b"MM\0*", IMAGE),
    (8, b"WEBPVP8", IMAGE),
    (4, b"ftyp", format("a photograph, a film or compressed sound", ORIGINALS)),
    (0, b"fLaC", SOUND),
    (0, b"OggS", SOUND),
    (0, b"\x1F\x8B\x08", format("a gzip archive", UNPACK)),
    (0, b"7z\xBC\xAF", format("a 7z archive", UNPACK)),
    (0, b"Rar!\x1A", format("a RAR archive", UNPACK)),
    (257, b"ustar", format("a tar archive", UNPACK)),
];

/// For formats that have no signature.
const EXTENSIONS: [(&[&str], UnreadFormat); 5] = [
    (&["sg1", "seg1"], format("a SEG-1 record, to judge by its name", TO_SEG)),
    (&["sgd", "segd"], format("a SEG-D record, to judge by its name", TO_SEG)),
    (&["psdata", "wfm"], format("an oscilloscope's own file, to judge by its name", TO_TEXT)),
    (&["mp3", "aac", "wma"], format("compressed sound, to judge by its name", TO_WAV)),
    (&["bmp"], format("an image, to judge by its name", ORIGINALS)),
];

/// A reader that reads nothing: it names the format, or passes the file on.
pub(crate) fn refuse(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let file = Binary { bytes, order: Order::Big };
    let signed = SIGNATURES.iter().find(|(offset, mark, _)| file.part(*offset, mark.len()).bytes == *mark);
    let found = signed
        .map(|signature| signature.2)
        .or_else(|| is_gcf(file)?.then_some(format("a GCF recording", TO_MINISEED)))
        .or_else(|| is_seg_d(bytes).then_some(SEG_D))
        .or_else(|| is_text_sac(bytes).then_some(format("a SAC file in text form", TO_MINISEED)));
    Err(found.map_or(Cause::NotARecord, Cause::Unread))
}

pub(crate) fn by_extension(name: &str) -> Option<UnreadFormat> {
    let extension = name.rsplit_once('.')?.1.to_ascii_lowercase();
    EXTENSIONS.iter().find(|known| known.0.contains(&extension.as_str())).map(|known| known.1)
}

/// The general header has a format code and a date in binary-coded decimal.
fn is_seg_d(bytes: &[u8]) -> bool {
    let is_decimal = |byte: &u8| byte >> 4 < 10 && byte & 0xF < 10;
    matches!(bytes, [_, _, 0x80 | 0x90, 0x15 | 0x22 | 0x24 | 0x36 | 0x38 | 0x42 | 0x44 | 0x48 | 0x58 | 0x80, ..])
        && bytes.get(12..16).is_some_and(|time| time.iter().all(is_decimal) && time[1] < 0x24)
}

/// The differences in the first block lead from its first sample to its last.
fn is_gcf(file: Binary<'_>) -> Option<bool> {
    let (per_word, words) = (usize::from(file.bytes.get(14)? & 7), usize::from(*file.bytes.get(15)?));
    let differences = file.bytes.get(20..20 + 4 * words).filter(|_| matches!(per_word, 1 | 2 | 4) && words > 0)?;
    let signed =
        |bytes: &[u8]| bytes[1..].iter().fold(i32::from(bytes[0] as i8), |sum, &byte| sum << 8 | i32::from(byte));
    let last = differences.chunks(4 / per_word).map(signed).fold(file.i32(16)?, i32::wrapping_add);
    Some(last == file.i32(20 + 4 * words)? && differences.iter().any(|&byte| byte != 0))
}

/// Fourteen lines of five numbers, most of them unset.
fn is_text_sac(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1100)]);
    head.lines().take(14).all(|line| line.split_whitespace().count() == 5) && head.matches("-12345.0").count() > 20
}
