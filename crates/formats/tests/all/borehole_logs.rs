use proptest::prelude::*;
use shearline_formats::{BoreholeLogs, HoleLog, LithologyRow, SptRow, Warning, read_borehole_logs};
use shearline_signal::Metres;
use shearline_signal::display::Units;

/// Made-up holes, written by `AGS4.dataframe_to_AGS4` of python-ags4 1.2.0.
const AGS_4: &str = include_str!("../data/holes.ags");
const AGS_3: &str = r#""**PROJ"
"*PROJ_ID","*PROJ_NAME","*PROJ_CLNT"
"<UNITS>","",""
"1","Quay ""B"", north","Müller & Co"

"**HOLE"
"*HOLE_ID","*HOLE_TYPE","*HOLE_NATE",
"*HOLE_NATN","*HOLE_GL"
"<UNITS>","",
"m","m","m"
"BH1","CP","523145.20","178456.75","-4.25"
"BH2","CP","523160.00","178470.00",""

"**GEOL"
"*HOLE_ID","*GEOL_TOP","*GEOL_BASE","*GEOL_DESC"
"<UNITS>","m","m",""
"BH1","0.00","2.50","Fill, with"
"<CONT>","","","2"" gravel"
"BH1","2.50","8.00","Firm CLAY"
"BH2","0.00","6.00","SAND"

"**ISPT"
"*HOLE_ID","*ISPT_TOP","*ISPT_MAIN","*ISPT_NPEN","*ISPT_NVAL","*ISPT_REP"
"<UNITS>","m","","m","",""
"BH1","1.50","12","0.45","12",""
"BH1","7.50","50","0.225","","50/75"

"**WSTK"
"*HOLE_ID","*WSTK_DEP","*WSTK_NMIN","*WSTK_POST"
"<UNITS>","m","min","m"
"BH1","4.00","20","3.10"
"BH2","1.00","",""
"BH2","5.00","",""
"#;

fn read(text: &str) -> BoreholeLogs {
    read_borehole_logs(text.as_bytes(), Units::Metres).unwrap().unwrap()
}

fn unit(top: f64, bottom: f64, text: &str) -> LithologyRow {
    LithologyRow { top: Metres(top), bottom: Metres(bottom), description: text.into() }
}

fn test(depth: f64, n: f64, refusal: Option<&str>) -> SptRow {
    SptRow { depth: Metres(depth), n, refusal: refusal.map(Into::into) }
}

fn placed(name: &str, east: f64, north: f64) -> HoleLog {
    HoleLog { name: name.into(), east: Some(Metres(east)), north: Some(Metres(north)), ..HoleLog::default() }
}

#[test]
fn both_editions_of_ags_give_the_holes_that_were_written() {
    let first = HoleLog {
        elevation: Some(Metres(-4.25)),
        water_table: Some(Metres(3.1)),
        lithology: vec![unit(0.0, 2.5, "Fill, with 2\" gravel"), unit(2.5, 8.0, "Firm CLAY")],
        spt: vec![test(1.5, 12.0, None), test(7.5, 50.0, Some("50/75"))],
        ..placed("BH1", 523_145.2, 178_456.75)
    };
    let expected = BoreholeLogs {
        client: "Müller & Co".into(),
        site: "Quay \"B\", north".into(),
        holes: vec![first, HoleLog { lithology: vec![unit(0.0, 6.0, "SAND")], ..placed("BH2", 523_160.0, 178_470.0) }],
        warnings: vec![Warning::SeveralWaterStrikes { hole: "BH2".into() }],
    };
    assert_eq!(read(AGS_4), expected);
    assert_eq!(read(AGS_3), expected);
}

#[test]
fn a_bad_or_cut_row_of_ags_costs_only_itself() {
    let line = AGS_4.lines().position(|line| line.contains("SAND")).unwrap() + 1;
    let logs = read(&AGS_4.replace("\"6.00\"", "\"six\""));
    assert_eq!((logs.holes[0].lithology.len(), logs.holes[1].lithology.len()), (2, 0));
    assert!(logs.warnings[0].to_string().contains(&format!("line {line}, column \"GEOL_BASE\"")));
    let cut = read(&AGS_4[..AGS_4.find("AND\"").unwrap()]);
    assert!(cut.holes[1].lithology.is_empty() && cut.warnings[0].to_string().contains(&format!("line {line}")));
}

#[test]
fn a_group_that_cannot_be_read_costs_only_itself() {
    let logs = read(&AGS_4.replace("ISPT_TOP", "ISPT_DEPTH"));
    assert_eq!((logs.holes[0].lithology.len(), logs.holes[0].spt.len()), (2, 0));
    assert!(logs.warnings[0].to_string().contains("ISPT was left out"));
}

#[test]
fn ags_with_an_unknown_unit_or_too_many_holes_is_refused() {
    let refusal = |text: &str| read_borehole_logs(text.as_bytes(), Units::Metres).unwrap_err().to_string();
    assert!(refusal(&AGS_4.replace("\"m\"", "\"yd\"")).contains("\"yd\""));
    let holes: String = (0..5001).map(|hole| format!("DATA,{hole}\n")).collect();
    assert!(refusal(&format!("GROUP,LOCA\nHEADING,LOCA_ID\n{holes}")).contains("at most 5000"));
}

#[test]
fn strata_are_read_in_each_language_and_for_each_hole() {
    for headings in [
        "Hole;Top below ground (m);Base (m bgl);Description",
        "Sondaggio;Da (m);A (m);Litologia",
        "Sondeo;Desde (m);Hasta (m);Descripción",
        "Furo;De (m);Até (m);Descrição",
        "Forage;De (m);À (m);Lithologie",
        "Bohrung;von [m u. GOK];bis [m u. GOK];Bodenart",
        "Boring;Van (m-mv);Tot (m-mv);Grondsoort",
    ] {
        let logs = read(&format!("{headings}\nA;0;2,5;Fill\n;2,5;8;Clay\nB;0;3;Sand"));
        let strata: Vec<_> = logs.holes.iter().map(|hole| (hole.name.as_str(), hole.lithology.clone())).collect();
        let expected =
            [("A", vec![unit(0.0, 2.5, "Fill"), unit(2.5, 8.0, "Clay")]), ("B", vec![unit(0.0, 3.0, "Sand")])];
        assert_eq!((strata, logs.warnings), (expected.to_vec(), vec![]), "{headings}");
    }
}

#[test]
fn samples_are_told_from_strata_and_a_northing_from_a_count() {
    let samples = read("Top (m),Base (m),SPT N,Description\n1.5,1.95,12,Clay\n3,3.2,50/75,Gravel");
    assert_eq!(
        samples.holes,
        [HoleLog { spt: vec![test(1.5, 12.0, None), test(3.0, 50.0, Some("50/75"))], ..HoleLog::default() }]
    );
    let strata = read("Top (m),Base (m),SPT N,Description\n0,4,12,Clay");
    assert_eq!((strata.holes[0].lithology.len(), strata.holes[0].spt.len(), strata.warnings.len()), (1, 0, 1));
    let holes = read("Hole,E,N,Z\nA,100,200,7");
    assert_eq!(holes.holes, [HoleLog { elevation: Some(Metres(7.0)), ..placed("A", 100.0, 200.0) }]);
    assert_eq!(holes.warnings, [Warning::LengthUnitAssumed(Units::Metres)]);
    let degrees = read("Hole,X,Y\nA,12.4923,41.8902\nB,12.4931,41.8907");
    assert!(degrees.holes[0].east.is_none() && degrees.warnings.contains(&Warning::PositionsInDegrees));
}

#[test]
fn other_tables_are_not_borehole_logs() {
    for text in [
        "N°,Profondità\n1,2\n2,4",
        "Depth,N,Vs\n1,2,300",
        "hole,depth,inclination,azimuth,east,north\nA,0,0,0,0,0\nA,5,1,90,0.1,0",
        "Depth,Description\n2,Clay",
        "Rained all day.",
        "\0\u{1}\u{2}",
        "",
    ] {
        assert_eq!(read_borehole_logs(text.as_bytes(), Units::Metres), Ok(None), "{text}");
    }
}

proptest! {
    #![proptest_config(shearline_testkit::seeded(128))]

    #[test]
    fn any_strata_come_back_from_ags(strata in prop::collection::vec((1..4000_u32, "[a-z*<][ -~]{0,30}[a-z,]"), 1..12), is_version_3: bool) {
        let (mut text, start) = if is_version_3 {
            ("\"**GEOL\"\r\n\"*HOLE_ID\",\"*GEOL_TOP\",\"*GEOL_BASE\",\"*GEOL_DESC\"\r\n\"<UNITS>\",\"m\",\"m\",\"\"\r\n".to_owned(), "")
        } else {
            ("\"GROUP\",\"GEOL\"\r\n\"HEADING\",\"LOCA_ID\",\"GEOL_TOP\",\"GEOL_BASE\",\"GEOL_DESC\"\r\n".to_owned(), "\"DATA\",")
        };
        let (mut depth, mut expected) = (0, Vec::new());
        for (millimetres, description) in &strata {
            let [top, base] = [depth, depth + millimetres].map(|depth| f64::from(depth) / 1e3);
            text += &format!("{start}\"A\",\"{top:.3}\",\"{base:.3}\",\"{}\"\r\n", description.replace('"', "\"\""));
            expected.push(unit(top, base, description));
            depth += millimetres;
        }
        prop_assert_eq!(&read(&text).holes[0].lithology, &expected);
    }

    #[test]
    fn damaged_ags_gives_sound_rows_or_an_error(
        is_version_3: bool,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, "[-\",\n*0-9e.<é]{0,4}"), 1..8),
    ) {
        let mut bytes = if is_version_3 { AGS_3 } else { AGS_4 }.as_bytes().to_vec();
        for (at, length, text) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), text.bytes());
        }
        for hole in read_borehole_logs(&bytes, Units::Metres).into_iter().flatten().flat_map(|logs| logs.holes) {
            prop_assert!(hole.lithology.iter().all(|unit| unit.top.0 >= 0.0 && unit.bottom > unit.top));
            prop_assert!(hole.spt.iter().all(|test| test.depth.0 >= 0.0 && test.n >= 0.0));
        }
    }
}
