//! Small files, put together byte by byte from the formats' definitions.

use std::io::{Cursor, Write};

pub(crate) const LAS: &str = "# made up\n~Version\n VERS.  2.0 : CWLS\n WRAP.  NO : one line a depth\n~Well\n\
    NULL.  -9999 : null\n~Curve\n DEPT.FT : depth\n GR  .GAPI : gamma\n RHOB.G/C3 : density\n~A DEPT GR RHOB\n\
    20.0 55.5 -9999\n10.0 45.0 1.85\n";

/// A length-prefixed, NUL-terminated SEG-2 string list.
pub(crate) fn strings(entries: &[&str]) -> Vec<u8> {
    let entry = |text: &&str| [&(text.len() as u16 + 3).to_le_bytes(), text.as_bytes(), &[0]].concat();
    entries.iter().flat_map(entry).chain([0, 0]).collect()
}

/// A little-endian SEG-2 file of one trace, whose descriptor begins at byte `36 + file_strings.len()`.
pub(crate) fn seg2(file_strings: &[u8], trace_strings: &[&str], code: u8, count: u32, data: &[u8]) -> Vec<u8> {
    let mut file = vec![0x55, 0x3A, 1, 0, 4, 0, 1, 0, 1, 0, 0, 1, 10];
    file.resize(32, 0);
    file.extend((36 + file_strings.len() as u32).to_le_bytes());
    file.extend(file_strings);
    let list = strings(trace_strings);
    let size = (32 + list.len() as u16).to_le_bytes();
    file.extend(
        [&[0x22, 0x44], &size[..], &(data.len() as u32).to_le_bytes(), &count.to_le_bytes(), &[code], &[0; 19]]
            .concat(),
    );
    [file, list, data.to_vec()].concat()
}

/// A big-endian SEG-Y trace with these 16-bit words in its header.
pub(crate) fn segy_trace(words: &[(usize, i16)], data: &[u8]) -> Vec<u8> {
    let mut header = vec![0; 240];
    words.iter().for_each(|&(offset, word)| header[offset..offset + 2].copy_from_slice(&word.to_be_bytes()));
    [header, data.to_vec()].concat()
}

pub(crate) fn segy(code: u8, count: u8, interval_us: u8, traces: &[u8]) -> Vec<u8> {
    let mut file = vec![0x40; 3200];
    file[..4].copy_from_slice(&[0xC3, 0xF1, 0x40, 0x81]);
    file.resize(3600, 0);
    (file[3217], file[3221], file[3225]) = (interval_us, count, code);
    [file, traces.to_vec()].concat()
}

/// A workbook with these rows of XML on its sheets, and the shared strings "Depth (m)" and "Time".
pub(crate) fn workbook(sheets: &[&str], method: zip::CompressionMethod) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |path: &str, xml: String| {
        archive.start_file(path, zip::write::SimpleFileOptions::DEFAULT.compression_method(method)).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    };
    let each = |xml: &str| (0..sheets.len()).map(|n| xml.replace('@', &n.to_string())).collect::<String>();
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns="m" xmlns:r="r">{}</workbook>"#, each(r#"<sheet name="S@" r:id="i@"/>"#)),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        format!("<R>{}</R>", each(r#"<Relationship Id="i@" Target="worksheets/@.xml"/>"#)),
    );
    add(
        "xl/sharedStrings.xml",
        r#"<sst xmlns="m"><si><r><t>Depth</t></r><r><t> (m)</t></r></si><si><t>Time</t></si></sst>"#.into(),
    );
    for (number, rows) in sheets.iter().enumerate() {
        add(
            &format!("xl/worksheets/{number}.xml"),
            format!(r#"<worksheet xmlns="m"><sheetData>{rows}</sheetData></worksheet>"#),
        );
    }
    archive.finish().unwrap().into_inner()
}

pub(crate) const SHEET: &str = r#"<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>
    <row r="3"><c r="B3"><v>1.125</v></c><c r="D3" t="inlineStr"><is><t>12,5</t></is></c></row>
    <row r="5"><c r="B5"><v>2</v></c><c r="D5"><f>B5*7</f><v>14</v></c></row>"#;

/// Twenty rows of time, at a step of 0.25, and two traces.
pub(crate) fn columns(head: &str, separator: &str) -> String {
    let row = |i: i32| format!("{}{separator}{}{separator}{}\n", f64::from(i - 2) * 0.25, i % 3 - 1, 10 * i);
    head.to_owned() + &(0..20).map(row).collect::<String>()
}

/// A file that another program wrote; see `fixtures/make.py`.
pub(crate) fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The samples in the fixtures.
pub(crate) fn made_up(channel: i64, bits: i64) -> Vec<f64> {
    (0..10 * (bits - 3)).map(|i| ((i * i * (channel + 3) % 13 - 6) << (i / 10)) as f64).collect()
}

/// The file with these bytes written over it, each at its offset.
pub(crate) fn patched(mut file: Vec<u8>, patches: &[(usize, &[u8])]) -> Vec<u8> {
    patches.iter().for_each(|&(offset, bytes)| file[offset..offset + bytes.len()].copy_from_slice(bytes));
    file
}
