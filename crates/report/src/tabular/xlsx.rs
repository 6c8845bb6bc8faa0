//! An Office Open XML workbook (ECMA-376) with a sheet for each table. Text is stored as text, never as a formula.

use super::{unrounded, with_notes};
use crate::text::{distinct, letters, markup, one_line};
use crate::{ExportError, zip_files};
use shearline_figures::{Cell, Column, Table, Units, Value};

const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const LINK: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const MEDIA: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const LONGEST_CELL: usize = 16_000;
/// Excel allows 31 characters, which leaves room for a number after a repeated name.
const LONGEST_SHEET_NAME: usize = 28;
/// The styles are: plain, heading, and then numbers with 0 to this many decimals.
const MOST_DECIMALS: usize = 6;

pub(crate) fn workbook(tables: &[Table], units: Units, caveat: Option<&str>) -> Result<Vec<u8>, ExportError> {
    let each = |xml: &str| (1..=tables.len()).map(|number| xml.replace('#', &number.to_string())).collect::<String>();
    let names = distinct(tables.iter().map(|table| sheet_name(&table.title))).into_iter().zip(1..);
    let tabs: String =
        names.map(|(name, n)| format!(r#"<sheet name="{}" sheetId="{n}" r:id="s{n}"/>"#, markup(&name))).collect();
    let links = |links: String| format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>"#);
    let link =
        |id: &str, kind: &str, to: &str| format!(r#"<Relationship Id="{id}" Type="{LINK}/{kind}" Target="{to}"/>"#);
    let part =
        |name: &str, kind: &str| format!(r#"<Override PartName="/xl/{name}.xml" ContentType="{MEDIA}.{kind}+xml"/>"#);
    let parts =
        part("workbook", "sheet.main") + &part("styles", "styles") + &each(&part("worksheets/sheet#", "worksheet"));
    let links_type =
        r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
    let fixed = [
        ("[Content_Types].xml", format!(r#"<Types xmlns="{PACKAGE}/content-types">{links_type}{parts}</Types>"#)),
        ("_rels/.rels", links(link("book", "officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", format!(r#"<workbook xmlns="{MAIN}" xmlns:r="{LINK}"><sheets>{tabs}</sheets></workbook>"#)),
        (
            "xl/_rels/workbook.xml.rels",
            links(link("styles", "styles", "styles.xml") + &each(&link("s#", "worksheet", "worksheets/sheet#.xml"))),
        ),
        ("xl/styles.xml", styles()),
    ];
    let sheets = tables
        .iter()
        .zip(1..)
        .map(|(table, n)| (format!("xl/worksheets/sheet{n}.xml"), sheet(&with_notes(table, caveat), units)));
    let files = fixed.into_iter().map(|(name, xml)| (name.to_owned(), xml)).chain(sheets);
    let declared = |(name, xml)| {
        (name, format!("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{xml}").into_bytes())
    };
    zip_files(&files.map(declared).collect::<Vec<_>>())
}

fn sheet_name(title: &str) -> String {
    let name = one_line(&title.replace(|c| r"[]:*?/\'".contains(c), " "));
    if name.is_empty() { "Table".to_owned() } else { name.chars().take(LONGEST_SHEET_NAME).collect() }
}

fn styles() -> String {
    let format =
        |decimals: usize| format!(r#"<numFmt numFmtId="{}" formatCode="{:.decimals$}"/>"#, 164 + decimals, 0.0);
    let style = |format: usize, font: usize| {
        format!(
            r#"<xf numFmtId="{format}" fontId="{font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>"#
        )
    };
    let formats: String = (0..=MOST_DECIMALS).map(format).collect();
    let cells =
        style(0, 0) + &style(0, 1) + &(0..=MOST_DECIMALS).map(|decimals| style(164 + decimals, 0)).collect::<String>();
    let font = r#"<sz val="11"/><name val="Calibri"/>"#;
    format!(
        r#"<styleSheet xmlns="{MAIN}"><numFmts>{formats}</numFmts><fonts><font>{font}</font><font><b/>{font}</font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders><cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs>{cells}</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>"#
    )
}

fn sheet(table: &Table, units: Units) -> String {
    let width = |(index, column): (usize, &Column)| {
        let cells = table.rows.iter().filter_map(|row| row.get(index)).map(|cell| column.show(cell, units));
        let widest = cells.chain([column.heading(units)]).map(|text| text.chars().count()).max().unwrap_or(0);
        format!(r#"<col min="{0}" max="{0}" width="{1}" customWidth="1"/>"#, index + 1, (widest + 3).clamp(9, 70))
    };
    let widths: String = table.columns.iter().enumerate().map(width).collect();
    let headings = table.columns.iter().map(|column| text_cell(&column.heading(units), 1)).collect();
    let rows = table
        .rows
        .iter()
        .map(|row| table.columns.iter().zip(row).map(|(column, one)| cell(column, one, units)).collect());
    let rows: String = [headings].into_iter().chain(rows).zip(1..).map(|(cells, number)| row(cells, number)).collect();
    let frozen = r#"<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>"#;
    format!(
        r#"<worksheet xmlns="{MAIN}"><sheetViews>{frozen}</sheetViews><cols>{widths}</cols><sheetData>{rows}</sheetData></worksheet>"#
    )
}

/// Each cell is given as what follows its reference.
fn row(cells: Vec<String>, number: usize) -> String {
    let cells = cells.iter().enumerate().map(|(index, rest)| format!(r#"<c r="{}{number}"{rest}</c>"#, letters(index)));
    format!(r#"<row r="{number}">{}</row>"#, cells.collect::<String>())
}

fn cell(column: &Column, cell: &Cell, units: Units) -> String {
    let style = column.decimals.map_or(0, |decimals| 2 + decimals.min(MOST_DECIMALS));
    match &cell.value {
        Value::Number(si) => format!(r#" s="{style}"><v>{}</v>"#, unrounded(column.unit.shown(*si, units))),
        Value::Text(text) if !text.is_empty() => text_cell(text, 0),
        _ => ">".to_owned(),
    }
}

fn text_cell(text: &str, style: usize) -> String {
    let text = markup(&text.chars().take(LONGEST_CELL).collect::<String>());
    format!(r#" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is>"#)
}
