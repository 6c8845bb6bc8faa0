use crate::samples::{SHEET, workbook};
use proptest::prelude::*;
use shearline_formats::{Cause, Quantity, Table, Warning, decode_text, parse_number};
use shearline_testkit::seeded;
use zip::CompressionMethod::Deflated;

fn read(bytes: impl AsRef<[u8]>) -> Result<Table, Cause> {
    Table::read(bytes.as_ref(), &[&["depth"], &["time"]])
}

fn depths(bytes: impl AsRef<[u8]>) -> Result<Vec<Option<f64>>, Cause> {
    read(bytes)?.required(&["depth"])?.si(Quantity::Length, 1.0)
}

#[test]
fn every_dialect_gives_the_same_numbers() {
    for text in [
        "depth,time\n1.5,7\n1250,8",
        "\u{FEFF}DEPTH ; Time\r\n1,5;7\r\n1.250;8\r\n;;\r\n",
        "sep=;\rdepth;time\r1,5;7\r\r1\u{A0}250,0;8\r",
        "Site A, hole 2\nExported; today\n\n\"Time\",\"Depth (m)\"\n7,\"1.5\"\n8,\"1,250\"\nTotal,15\nChecked by A. B.",
        "time\tdepth\tnote\nms\tm\t\n7\t1.5\t\"two\nlines\"\n# moved the beam\n8\t1.25e3\t5\" casing\n",
        "depth [cm]   time (ms)\n  150   7\n 125000 8\n",
        "```\n| Depth in m | time |\n|---|---|\n| 1.5 m | 7 |\n| １２５０ | 8 |\n```",
        "depth_m,time,remark\n1.5,7,a;b\ndepth_m,time,remark\n1250,8,c;d\n",
    ] {
        assert_eq!(depths(text), Ok(vec![Some(1.5), Some(1250.0)]), "{text}");
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "depth\tcôté €\n";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let marked = format!("\u{FEFF}{text}");
    let legacy = b"depth\tc\xF4t\xC3\xA9 \x80\n".to_vec();
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        legacy.clone(),
    ] {
        let decoded = decode_text(&bytes).unwrap();
        assert_eq!((&*decoded.text, decoded.encoding_assumed), (text, bytes == legacy));
    }
    assert_eq!(decode_text(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR"), Err(Cause::NotText));
}

#[test]
fn what_is_ambiguous_is_refused_with_the_reason() {
    for (text, reason) in [
        ("depth\ttime\n1,250\t7\n", "line 2, column \"depth\": 1,250 may have a decimal mark or a thousands mark"),
        ("depth;time\n1.250;7\n", "1.250 may have"),
        ("depth,time\n1,5,7\n", "line 2 has 3 cells where there are 2 columns; if its numbers have decimal commas"),
        ("depth time\n1 7\n8\n", "line 3 has 1 cells"),
        ("depth,Depth (ft),time\n1,2,3\n", "\"depth\" and \"Depth (ft)\" mean the same"),
        ("depth (m),time\n5 ft,7\n", "expected the same unit"),
        ("depth (ms),time\n5,7\n", "expected a unit of length"),
        ("depth (fathoms),time\n5,7\n", "no row of headings names these columns: depth, time"),
        ("depth,time\n\nabout 5,7\n", "line 3, column \"depth\": found \"about 5\", expected a number"),
        ("depth,time\ninf,7\n", "expected a number"),
        ("depth,time\n", "no rows"),
    ] {
        let message = depths(text).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn blanks_and_negatives_are_understood() {
    let found = depths("depth,time\n,1\nNA,2\n−2,3\n(3.5),4\n4-,5");
    assert_eq!(found, Ok(vec![None, None, Some(-2.0), Some(-3.5), Some(-4.0)]));
    assert_eq!(
        ["1,250", "1.250", "1,250.5", "1.2.3", "5 m"].map(parse_number),
        [Some(1.25), Some(1.25), Some(1250.5), None, None]
    );
}

#[test]
fn a_table_too_wide_or_too_sparse_is_refused() {
    assert!(Table::unheaded(&"1,".repeat(5000)).unwrap_err().to_string().contains("5000 columns"));
    let sparse = "1,".repeat(4000) + &"\n1,1".repeat(70_000);
    assert!(Table::unheaded(&sparse).unwrap_err().to_string().contains("70001 rows"));
}

#[test]
fn a_shot_named_s_is_not_a_row_of_units() {
    let table = Table::read(b"file,depth,shot\n1.dat,,s\n2.dat,4,s\n", &[&["shot"]]).unwrap();
    assert_eq!(table.lines().collect::<Vec<_>>(), [2, 3]);
}

#[test]
fn a_workbook_is_searched_sheet_by_sheet() {
    let notes = r#"<row><c t="inlineStr"><is><t>Notes</t></is></c></row>"#;
    let book = workbook(&[notes, SHEET, SHEET], Deflated);
    let table = read(&book).unwrap();
    assert_eq!(depths(&book), Ok(vec![Some(1.125), Some(2.0)]));
    assert_eq!(table.required(&["time"]).unwrap().numbers().unwrap().values, [Some(12.5), Some(14.0)]);
    assert_eq!(table.lines().collect::<Vec<_>>(), [3, 5]);
    assert_eq!(table.warnings, [Warning::OtherSheet { read: "S1".into(), other: "S2".into() }]);
}

#[test]
fn a_workbook_that_unpacks_to_too_much_or_nests_too_deeply_is_refused() {
    let stored = zip::CompressionMethod::Stored;
    let refusal = |rows: String| read(workbook(&[&rows], stored)).unwrap_err().to_string();
    assert!(refusal(" ".repeat(33 << 20)).contains("more than 32 MB"));
    assert!(refusal("<a>".repeat(100_000)).contains("nested too deeply"));
    assert!(refusal("<a b='/>'>".repeat(100_000)).contains("nested too deeply"));
    assert!(refusal("<a><!--</a>-->".repeat(100_000)).contains("nested too deeply"));
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn numbers_survive_any_separator_and_decimal_mark(
        hundredths in prop::collection::vec(-9_000_000..9_000_000, 1..20),
        (separator, mark) in prop::sample::select(&[(",", "."), (";", ","), (";", "."), ("\t", ","), ("  ", ","), ("|", ".")]),
        line_end in prop::sample::select(&["\n", "\r\n", "\r", "\n\n"]),
    ) {
        let values: Vec<f64> = hundredths.into_iter().map(|value| f64::from(value) / 100.0).collect();
        let rows = values.iter().map(|value| format!("{value:.2}{separator}7{line_end}").replace('.', mark));
        let text = format!("depth{separator}time{line_end}") + &rows.collect::<String>();
        prop_assert_eq!(depths(text), Ok(values.into_iter().map(Some).collect()));
    }
}
