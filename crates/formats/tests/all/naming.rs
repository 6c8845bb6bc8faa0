//! Components, dates and formats, as they are told from names and signatures.

use crate::samples::{patched, seg2, segy, segy_trace, strings};
use shearline_formats::{Cause, component_named, read_record};
use shearline_signal::Component;
use shearline_testkit::shared_dir;

#[test]
fn components_are_told_from_their_names() {
    let names = [
        (Some(Component::Z), "Z|V|vert|UD|U-D|GPZ|Verticale|VERTICAL_GEOPHONE 1|CH1 (Z)|gFz|V (mV)|Vz|ehz"),
        (Some(Component::H1), "X|H1|N|NS|N-S|L|longitudinal|in-line|HHN|Velocity x (m/s)|Horizontal 1|Nord|accX|Längs"),
        (Some(Component::H2), "Y|h2|E|T|transverse|cross-line|Acceleration y (m/s^2)|Trasversale|Este|Geophone E|H_2"),
        (None, "BH1|BH2|CH1(V)|Channel A (V)|CH1_V|Hammer (N)|Time (ns)|x y|left|R|P|up|down|max|1|"),
    ];
    for (component, name) in names.iter().flat_map(|(component, names)| names.split('|').map(move |n| (component, n))) {
        assert_eq!(component_named(name), *component, "{name}");
    }
}

/// The expected values are those of `date -u +%s`.
#[test]
fn seg2_gives_its_clock_time_and_its_number() {
    let dates = [
        ("7/MAR/2018", " 3:12:45", Some(1_520_392_365.0)),
        ("2018-03-07", "3:12:45.5 PM", Some(1_520_435_565.5)),
        ("07/03/18", "03:12:45", Some(1_520_392_365.0)),
        ("11/27/2024", "10:00", Some(1_732_701_600.0)),
        ("20241127", "10:00:00", Some(1_732_701_600.0)),
        ("11/JUIN/2020", "00:00:00", Some(1_591_833_600.0)),
        ("someday", "10:00:00", None),
    ];
    for (date, time, expected) in dates {
        let head = strings(&[&format!("ACQUISITION_DATE {date}"), &format!("ACQUISITION_TIME {time}")]);
        let file = seg2(&head, &["SAMPLE_INTERVAL 0.001", "SHOT_SEQUENCE_NUMBER 329"], 1, 2, &[0; 4]);
        let record = read_record("", &file).unwrap();
        assert_eq!((record.recorded_at, record.channels[0].field_record), (expected, Some(329)), "{date}");
    }
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let trace = segy_trace(&[], &[0; 8]);
    let files: [(&str, &[u8], &str); 8] = [
        ("a", b"%PDF-1.7\n", "PDF"),
        ("a", b"\x89PNG\r\n\x1A\n", "an image"),
        ("a", b"TDSm\x0E\0\0\0", "TDMS"),
        ("a", b"000001V 010009402.312", "full SEED"),
        ("a", b"\x00\x12\x80\x58\0\0\0\0\0\0\x24\x20\x60\x10\x20\x30", "SEG-D"),
        ("a.SG1", &[1, 2, 3], "SEG-1"),
        ("a", &segy(4, 2, 250, &trace), "format 4"),
        ("a", &patched(segy(5, 2, 250, &trace), &[(3296, &[2, 1, 4, 3])]), "swapped in pairs"),
    ];
    for (name, bytes, expected) in files {
        let cause = read_record(name, bytes).unwrap_err().cause;
        assert!(matches!(cause, Cause::Unread(format) if format.name.contains(expected)), "{cause}");
    }
    assert_eq!(read_record("a.dat", &[1, 2, 3]).unwrap_err().cause, Cause::NotARecord);
}

#[test]
fn real_gcf_is_named() {
    let Some(shared) = shared_dir() else { return };
    let file = std::fs::read(shared.join("field-data/gcf/20160603_1910n.gcf")).unwrap();
    assert!(read_record("", &file).unwrap_err().to_string().contains("GCF"));
}
