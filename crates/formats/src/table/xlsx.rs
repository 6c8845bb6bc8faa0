//! The cell values of an Office Open XML workbook.

use super::number::Spelling;
use super::sheet::Sheet;
use crate::Cause;
use roxmltree::{Document, Node};
use std::io::{Cursor, Read};
use zip::ZipArchive;

/// The most XML, and the most cell text, that a workbook may unpack to. Its tree takes ten times the memory.
const MOST_BYTES: usize = 32 << 20;
/// Cells further right are ignored.
const MOST_COLUMNS: usize = 256;
/// The parser recurses once for each level of nesting.
const DEEPEST: usize = 64;
const OLD_WORKBOOK: [u8; 4] = [0xD0, 0xCF, 0x11, 0xE0];

pub(super) fn is_workbook(bytes: &[u8]) -> Result<bool, Cause> {
    if bytes.starts_with(&OLD_WORKBOOK) {
        return Err(Cause::Workbook("it is in the old .xls form or has a password".into()));
    }
    Ok(bytes.starts_with(b"PK\x03\x04"))
}

fn damaged(error: impl ToString) -> Cause {
    Cause::Workbook(error.to_string())
}

struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    bytes_left: usize,
}

impl Package<'_> {
    fn part(&mut self, path: &str) -> Result<String, Cause> {
        let file = self.archive.by_name(path).map_err(|_| damaged(format_args!("it has no readable {path}")))?;
        let mut xml = String::new();
        file.take(self.bytes_left as u64 + 1).read_to_string(&mut xml).map_err(damaged)?;
        self.spend(xml.len())?;
        if nesting(&xml) > DEEPEST { Err(damaged("its XML is nested too deeply")) } else { Ok(xml) }
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Cause> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(|| damaged("it unpacks to more than 32 MB"))?;
        Ok(())
    }

    fn shared_strings(&mut self) -> Result<Vec<String>, Cause> {
        const PATH: &str = "xl/sharedStrings.xml";
        if self.archive.index_for_name(PATH).is_none() {
            return Ok(Vec::new());
        }
        let xml = self.part(PATH)?;
        Ok(named(Document::parse(&xml).map_err(damaged)?.root(), "si").map(rich_text).collect())
    }

    fn sheet(&mut self, name: &str, path: &str, strings: &[String]) -> Result<Sheet, Cause> {
        let xml = self.part(path)?;
        let document = Document::parse(&xml).map_err(damaged)?;
        let mut sheet = Sheet::new(name, None);
        for (row, position) in named(document.root(), "row").zip(1..) {
            let mut next = 0;
            for cell in row.children().filter(|node| node.has_tag_name("c")) {
                let column = cell.attribute("r").map_or(next, column_number).max(next);
                if column < MOST_COLUMNS {
                    let text = cell_text(cell, strings);
                    self.spend(text.len() + column - next)?;
                    (next..column).for_each(|_| sheet.push_cell(""));
                    sheet.push_cell(&text);
                    next = column + 1;
                }
            }
            sheet.end_row(row.attribute("r").and_then(|line| line.parse().ok()).unwrap_or(position));
        }
        Ok(sheet)
    }
}

/// The worksheets that are not hidden, in the order of their tabs.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Cause> {
    let mut package =
        Package { archive: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, bytes_left: MOST_BYTES };
    let (book, links) = (package.part("xl/workbook.xml")?, package.part("xl/_rels/workbook.xml.rels")?);
    let (book, links) = (Document::parse(&book).map_err(damaged)?, Document::parse(&links).map_err(damaged)?);
    let strings = package.shared_strings()?;
    let shown = named(book.root(), "sheet").filter(|tab| tab.attribute("state").is_none_or(|state| state == "visible"));
    let sheets = shown.take(MOST_COLUMNS).map(|tab| {
        let id = tab.attributes().find(|attribute| attribute.name() == "id").map(|attribute| attribute.value());
        let link = named(links.root(), "Relationship").find(|link| link.attribute("Id") == id);
        let target = link.and_then(|link| link.attribute("Target")).unwrap_or_default();
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        package.sheet(tab.attribute("name").unwrap_or_default(), &path, &strings)
    });
    sheets.collect()
}

fn nesting(xml: &str) -> usize {
    let (mut rest, mut depth, mut deepest) = (xml, 0_usize, 0);
    while let Some((_, tag)) = rest.split_once('<') {
        rest = tag;
        let sections = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((inside, end)) = sections.iter().find_map(|&(start, end)| Some((tag.strip_prefix(start)?, end))) {
            rest = inside.split_once(end).map_or("", |parts| parts.1);
        } else if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !closes_itself(tag) {
            depth += 1;
            deepest = deepest.max(depth);
        }
    }
    deepest
}

fn closes_itself(tag: &str) -> bool {
    let mut quote = None;
    let end = tag.bytes().position(|byte| {
        if matches!(byte, b'"' | b'\'') && quote.is_none_or(|open| open == byte) {
            quote = quote.xor(Some(byte));
        }
        byte == b'<' || (byte == b'>' && quote.is_none())
    });
    end.is_some_and(|end| tag[..=end].ends_with("/>"))
}

fn named<'a, 'x>(parent: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.descendants().filter(move |node| node.has_tag_name(name))
}

/// The runs of a string, without their phonetic guides.
fn rich_text(string: Node<'_, '_>) -> String {
    let runs = named(string, "t").filter(|run| !run.parent().is_some_and(|parent| parent.has_tag_name("rPh")));
    runs.filter_map(|run| run.text()).collect()
}

/// The column of a reference such as `AB12`, from 0.
fn column_number(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |number, letter| 26 * number + usize::from(letter - b'A') + 1).saturating_sub(1)
}

fn cell_text(cell: Node<'_, '_>, strings: &[String]) -> String {
    let value = named(cell, "v").next().and_then(|value| value.text()).unwrap_or_default();
    match cell.attribute("t") {
        Some("s") => value.parse().ok().and_then(|index: usize| strings.get(index)).cloned().unwrap_or_default(),
        Some("inlineStr") => rich_text(cell),
        // A fourth decimal shows that the point of 1.234 is not a thousands mark.
        None | Some("n") if Spelling::of(value).is_some_and(|number| number.value(None).is_none()) => {
            format!("{value}0")
        }
        _ => value.to_owned(),
    }
}
