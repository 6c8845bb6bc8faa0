//! Seeded mutations of a sample of every format go through every reader. `PROPTEST_CASES` asks for more.

use crate::samples::{LAS, SHEET, columns, fixture, patched, seg2, segy, segy_trace, strings, workbook};
use proptest::prelude::*;
use proptest::sample::Index;
use shearline_formats::*;
use shearline_signal::display::Units;
use shearline_testkit::seeded;
use std::sync::LazyLock;

const SPLINTERS: [&[u8]; 16] = [
    b"\0",
    b"\0\0\0\0",
    b"\xFF\xFF\xFF\xFF",
    b"\xFF\x7F",
    b"\"",
    b"\n",
    b"\r",
    b",",
    b";",
    b" (",
    b"-",
    b"1e308",
    b"~A",
    b"<",
    b"\xC3\xA9",
    b"\xEF\xBC\x88",
];

static SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let header = ["DELAY -0.001", "RECEIVER_LOCATION 0 0 -1", "SAMPLE_INTERVAL 0.001", "STACK 2"];
    let trace = segy_trace(&[(114, 4), (116, 125)], &[0x41; 16]).repeat(2);
    let text = "Title\n\"top\";base (ft);soil;N;depth\nm;ft;;;m\n0;1.234,5;\"a\"\"b\";50/3;1,5\n1;9 ft;c;4;(2)\n";
    let mut seeds: Vec<_> =
        (1..=5).map(|code| seg2(&strings(&["UNITS FEET", "A ü"]), &header, code, 4, &[0x9C; 32])).collect();
    let records = ["three.mseed", "steim1_le.mseed", "gap.mseed", "version3.mseed", "le.sac", "pcm24.wav"];
    seeds.extend(records.map(fixture));
    let extended = [&trace[..240], &[0; 232], b"SEG00001", &[0x41; 16]].concat();
    seeds.extend([
        patched(segy(5, 4, 125, &extended), &[(3500, &[2]), (3509, &[1])]),
        columns("Rate,8 kHz\nPre-trigger: 10 %\nX,CH1,CH2,Start,Increment\nSecond,V,mV,-1e-3,1e-4\n", ",").into(),
        segy(1, 4, 125, &trace),
        trace,
        LAS.into(),
        text.into(),
        columns("dt = 0.25 ms\nt z h1\n", " ").into(),
    ]);
    seeds.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    seeds.push(workbook(&[SHEET], zip::CompressionMethod::Deflated));
    seeds
});

type Mutation = (Index, u8, u8);

fn mutated(seed: &[u8], mutations: &[Mutation]) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for &(index, kind, byte) in mutations {
        // All that matters in SEG-Y follows its text header.
        let skipped = if bytes.len() > 3600 { 3200 } else { 0 };
        let at = skipped + index.index(bytes.len() - skipped + 1);
        let splinter = SPLINTERS[usize::from(byte) % SPLINTERS.len()];
        let (removed, inserted): (usize, &[u8]) = match kind {
            0..=2 => (1, &[byte]),
            3..=5 => (splinter.len(), splinter),
            6 | 7 => (0, splinter),
            8 => (usize::from(byte % 8), &[]),
            _ => (bytes.len(), &[]),
        };
        bytes.splice(at..bytes.len().min(at + removed), inserted.iter().copied());
    }
    bytes
}

fn assert_sound(bytes: &[u8]) {
    if let Ok(record) = read_record("", bytes) {
        // Steim packs seven samples in four bytes, and gaps may double them.
        let most_per_byte = if record.format == Format::MiniSeed { 14 } else { 4 };
        assert!(!record.channels.is_empty() && record.decoded_bytes() <= most_per_byte * bytes.len() as u64);
        for trace in record.channels.iter().map(Channel::trace) {
            assert!(trace.interval.0 > 0.0 && trace.interval.0.is_finite() && trace.start.0.is_finite());
            assert!(trace.samples.iter().all(|sample| sample.is_finite()));
        }
    }
    if let Ok(Seg2Length::Exactly(length)) = seg2_length(bytes) {
        assert!(length as u64 <= Limit::FileBytes.most() + 3);
    }
    for table in [Table::read(bytes, &[&["depth"]]), Table::unheaded(&String::from_utf8_lossy(bytes))].iter().flatten()
    {
        for numbers in table.columns().take(8).filter_map(|column| column.numbers().ok()) {
            assert!(
                numbers.values.len() == table.lines().len() && numbers.values.iter().flatten().all(|n| n.is_finite())
            );
        }
    }
    assert!(read_lithology(bytes, Units::Feet).iter().flatten().all(|unit| unit.bottom > unit.top));
    assert!(read_spt(bytes, Units::Feet).iter().flatten().all(|test| test.n >= 0.0 && test.depth.0 >= 0.0));
    assert!(
        read_depth_logs(bytes, Units::Feet).iter().flatten().all(|log| log.points.is_sorted_by_key(|point| point.0))
    );
}

fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(2500)
}

fn mutations() -> impl Strategy<Value = Vec<Mutation>> {
    prop::collection::vec((any::<Index>(), 0..10_u8, any::<u8>()), 1..5)
}

proptest! {
    #![proptest_config(seeded(cases()))]

    #[test]
    fn a_damaged_file_gives_sound_data_or_an_error(seed in any::<Index>(), mutations in mutations()) {
        assert_sound(&mutated(seed.get::<Vec<u8>>(&SEEDS), &mutations));
    }

    /// Inside the archive, where no checksum stops the damage.
    #[test]
    fn a_damaged_worksheet_gives_sound_data_or_an_error(mutations in mutations()) {
        let rows = String::from_utf8_lossy(&mutated(SHEET.as_bytes(), &mutations)).into_owned();
        assert_sound(&workbook(&[&rows], zip::CompressionMethod::Stored));
    }
}
