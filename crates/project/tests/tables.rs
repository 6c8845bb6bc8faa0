//! The field log, `survey.toml` and tables of times, as people write them.

use crate::support::{assert_notice, geometry, load, load_in_turn, records, text};
use shearline_project::{
    Document, Incoming, Known, Obstacle, Originals, PastedGeometry, PastedTimes, SurveyMethod, analyze,
};
use shearline_seismic::{Shot, Wave};
use shearline_signal::display::Units;
use shearline_signal::{Angle, Metres};
use shearline_testkit::assert_near;

fn with_log(log: Incoming) -> Document {
    load([records(&["0001.DAT", "0002.DAT"]), vec![log]].concat())
}

#[test]
fn a_log_is_read_however_it_was_typed() {
    let utf16: Vec<u8> = "\u{feff}File\tDepth (m)\tShot\r\n0001.dat\t1.524\tP wave\r\n0002.dat\t3.048\tS-Left\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let logs = [
        text("log.csv", "Site 4, hole 2\n\nFILE;Depth [m];Shot;Time\n1;1,5240;P;10:15\n;;;\n2;3,0480;L;10:16\n"),
        text("Field notes.txt", "shot,depth_ft,file\nvertical,5,C:\\data\\0001.dat\nleft,10,0002\n"),
        Incoming::new("log.csv", utf16),
    ];
    for log in logs {
        let document = with_log(log);
        assert_eq!(
            (geometry(&document), document.notices()),
            (vec!["1.524 p ?".to_owned(), "3.048 left ?".to_owned()], vec![])
        );
    }
}

#[test]
fn what_is_wrong_in_a_log_is_named_by_its_line() {
    let log = |rows: &str| with_log(text("log.csv", &format!("file,depth_m,shot\n{rows}")));
    assert_notice(&log("1,2,p\n2,deep,p"), &["log.csv", "line 3", "deep"]);
    assert_notice(&log("1,-2,p\n2,3,p"), &["log.csv", "line 2", "positive down"]);
    assert_notice(&log("1,2,p\n2,2,lfet"), &["log.csv", "line 3", "lfet"]);
    let contradicted = log("1,2,p\n2,2,left\n2,3,left");
    assert_notice(&contradicted, &["contradict", "0002.DAT"]);
    assert_eq!(geometry(&contradicted), ["2 p ?", "? ? ?"]);
}

#[test]
fn depths_without_a_unit_are_listed_as_assumed() {
    let document = with_log(text("log.csv", "file,depth,shot\n1,5,p\n2,10,p"));
    assert!(document.assumptions()[0].text.contains("taken as metres"));
}

const FULL_SETUP: &str = "method = \"splitting\"\nsource_offset_m = 3.0\nsource_azimuth_deg = 193.0\np_source_offset_m = 45.0\n\
    source_depth_m = 0.5\nreference_channel = 4\nz_up = true\nh2_anticlockwise = true\nsensor = \"accelerometer\"\n\
    delay = \"reversed\"\nsample_interval_s = 6.25e-5\n\n[[receivers]]\nbelow_m = -0.5\nz = 3\nh1 = 1\nh1_reversed = true\ngain_db = 3.0\n";
const FULL_LOG: &str = "file,depth_m,shot,offset_m,source_azimuth_deg,strike_azimuth_deg\n./=1.dat,12,p,45,160,\n\"a, b.dat\",12.5,s,,,283\n";

#[test]
fn the_set_up_files_are_written_as_they_are_read() {
    let document = load(
        [records(&["=1.dat", "a, b.dat"]), vec![text("survey.toml", FULL_SETUP), text("log.csv", FULL_LOG)]].concat(),
    );
    assert_eq!(document.setup.method, SurveyMethod::Splitting);
    assert_eq!(geometry(&document), ["12 p 45", "12.5 s 3"]);
    assert_eq!(document.blows[1].shot.unwrap().value, Shot::Towards(Angle::from_degrees(283.0)));
    assert_eq!((document.to_toml().as_str(), document.to_log_csv().as_str()), (FULL_SETUP, FULL_LOG));
}

#[test]
fn slips_in_the_set_up_file_are_named() {
    let toml = |contents: &str| load(vec![text("survey.toml.txt", contents)]);
    assert_eq!(toml("Method = “Downhole”\r\nSOURCE_OFFSET_FT = 10").setup.source.offset.unwrap().value, Metres(3.048));
    assert_notice(&toml("method = \"downhole\"\nreference_chanel = 4"), &["line 2", "reference_chanel"]);
    assert_notice(&toml("[[receivers]]\nz = 1\nsource_offset_m = 2"), &["line 3", "source_offset_m"]);
    assert_notice(&toml("[[receivers]]\nz = 0"), &["line 2", "counted from 1"]);
    assert_notice(&toml("\nsource_offset_m = 2,5"), &["line 2", "not valid"]);
    assert_notice(&toml("source_offset_m = nan"), &["line 1", "a number"]);
}

/// The S and the P times at the first depth, in milliseconds, and that depth.
fn first_level(document: &Document) -> (f64, Option<f64>, Option<f64>) {
    let level = analyze(document, &Originals::default()).levels[0].clone();
    let millis = |time: Option<shearline_signal::Seconds>| time.map(|time| (time.millis() * 1e6).round() / 1e6);
    ((level.depth.0 * 1e6).round() / 1e6, millis(level.s_time), millis(level.p_time))
}

fn times(table: &str) -> Document {
    let mut document = load(vec![text("times.csv", table)]);
    document.set_offset(Some(Metres(2.0)));
    document
}

#[test]
fn tables_of_times_are_read_in_many_layouts() {
    let both = (3.0, Some(20.0), Some(8.0));
    assert_eq!(first_level(&times("Depth (m),S time (ms),P time (ms)\n3,20,8\n6,35,12")), both);
    assert_eq!(first_level(&times("z_m;t_p;t_s\n3;8;20\n6;12;35")), both);
    assert_eq!(first_level(&times("depth_m,s_time_s,P (µs)\n3,0.020,8000\n6,0.035,12000")), both);
    assert_eq!(first_level(&times("depth_m,wave,time_ms\n0,S,0\n3,S,20\n3,P,8\n6,S,35")), both);
    assert_eq!(first_level(&times("Depth (ft),Left (ms),Right (ms)\n10,19,21\n20,35,35")), (3.048, Some(20.0), None));
}

#[test]
fn a_lone_unnamed_time_is_s_and_says_so() {
    let mut document = times("depth,time\n3,20\n6,35");
    assert_eq!(first_level(&document), (3.0, Some(20.0), None));
    assert_notice(&document, &["names no wave", "as S"]);
    assert_eq!(document.assumptions().len(), 3);
    document.times.tables[0].unnamed_wave = Known::by_user(Wave::P);
    assert_eq!((first_level(&document), document.notices()), ((3.0, None, Some(20.0)), vec![]));
}

/// Unlike a file, pasted rows stay in the test in view, whatever holes they name.
fn pasted(rows: &str) -> Document {
    let mut document = Document::default();
    let pasted = shearline_project::PastedTimes { name: "t".into(), text: rows.into(), units: Default::default() };
    document.times.add(pasted.read().unwrap().0);
    document
}

#[test]
fn a_table_waits_for_its_hole_and_its_offset() {
    let mut document = pasted("hole,depth_m,time_ms\nA,3,20\n,6,35\nB,4,30");
    assert_eq!(document.obstacles(), [Obstacle::Hole(2)]);
    document.times.hole = Some("B".to_owned());
    assert_eq!(document.obstacles(), [Obstacle::Offset]);
    document.set_offset(Some(Metres(0.0)));
    assert_eq!(first_level(&document), (4.0, Some(30.0), None));
}

#[test]
fn times_that_could_mean_two_things_are_refused() {
    assert_notice(&times("depth_m,time_ms,arrival_ms\n3,20,21"), &["time_ms", "arrival_ms"]);
    assert_notice(&times("depth_m,interval time (ms)\n3,20"), &["travel times from the source"]);
    assert_notice(&times("depth_m,S time (ms),S time (s)\n3,20,0.020\n6,35,0.037"), &["line 3", "the same as in"]);
    assert_notice(&times("Elevation (m),S time (ms)\n97,20\n94,35"), &["ground level"]);
    assert_notice(&times("z,time\n2,20\n1,25\n0.5,27\n-1,30\n-2,35"), &["line 5", "elevation"]);
    assert_notice(&times("z,time\n97,200\n94,350\n91,450\n88,550"), &["the times fall", "elevation"]);
}

#[test]
fn straight_rays_in_uniform_ground_give_its_velocity() {
    let rows: String = (1..=15)
        .map(|level| f64::from(level) * 2.0)
        .map(|depth| format!("{depth}\t{}\n", depth.hypot(2.0) / 0.25))
        .collect();
    let mut document = Document::default();
    document.times.add(PastedTimes { name: "t".into(), text: rows, units: Units::Metres }.read().unwrap().0);
    document.set_offset(Some(Metres(2.0)));
    assert_near(analyze(&document, &Originals::default()).profile.vs30().value().unwrap().0, 250.0, 0.25);
}

#[test]
fn pasted_rows_go_by_name_or_in_order() {
    let paste = |text: &str, positions: Vec<usize>| {
        let mut document = load(records(&["1001.dat", "1002.dat", "1003.dat"]));
        document.apply_pasted(
            &PastedGeometry { text: text.into(), document: document.clone(), positions }
                .read()
                .map_err(|error| error.to_string())?,
        );
        Ok::<_, String>(geometry(&document))
    };
    assert_eq!(paste("1003\t4,5\tright\t2\n1001\t1,5\tP\t3", vec![]).unwrap(), ["1.5 p 3", "? ? ?", "4.5 right 2"]);
    assert_eq!(paste("L\t2\nR\t2\n", vec![1, 2]).unwrap(), ["? ? ?", "2 left ?", "2 right ?"]);
    assert_eq!(paste("Depth (ft)\n5\n10\n15", vec![0, 1, 2]).unwrap(), ["1.524 ? ?", "3.048 ? ?", "4.572 ? ?"]);
    assert!(paste("2\tp\n3\tp", vec![0, 1, 2]).unwrap_err().contains("2 rows cannot be given to 3 records"));
    assert!(paste("1009.dat\t2\tp", vec![0]).unwrap_err().contains("1009.dat"));
}

#[test]
fn a_column_of_geometry_that_is_not_read_is_named() {
    assert_notice(
        &with_log(text("log.csv", "file,depth_m,ofset_m,notes\n1,2,5,wet\n2,3,5,")),
        &["not used: \"ofset_m\""],
    );
    let table = text("times.csv", "depth_m,offset_m,source_depth_m,S time (ms)\n2,2,1.5,10\n4,2,1.5,20\n");
    assert_notice(&load(vec![table]), &["not used: \"source_depth_m\""]);
}

#[test]
fn feet_are_taken_from_a_row_of_units_or_from_the_offsets() {
    for headings in ["Depth,Offset,Time\n(ft below ground),,(ms)", "Depth,Offset (ft),Time (ms)"] {
        let document = load(vec![text("times.csv", &format!("{headings}\n10,5,12\n20,5,22\n"))]);
        assert_eq!(document.times.tables[0].length_unit.value, Units::Feet, "{headings}");
    }
}

#[test]
fn standard_deviations_with_no_unit_count_only_against_each_other() {
    let document = load(vec![text("times.csv", "depth_m,time (s),sd\n2,0.01,0.0005\n4,0.02,0.0005\n6,0.03,0.001\n")]);
    let sds: Vec<_> = document.times.tables[0].rows.iter().map(|row| row.sd.unwrap()).collect();
    assert_eq!(sds, [1.0, 1.0, 2.0]);
}

#[test]
fn tables_of_one_name_are_both_kept_and_one_dropped_again_is_said_to_replace() {
    let times = |path: &str, wave: &str| text(path, &format!("depth_m,{wave} time (ms)\n2,10\n4,20\n"));
    assert_eq!(load(vec![times("P/picks.csv", "P"), times("S/picks.csv", "S")]).times.tables.len(), 2);
    let (document, _) = load_in_turn([vec![times("picks.csv", "P")], vec![times("picks.csv", "S")]]);
    assert_notice(&document, &["it replaces the times"]);
}

#[test]
fn a_chosen_hole_goes_with_its_table() {
    let mut document = pasted("hole,depth_m,S time (ms)\nA,2,10\nB,2,20\n");
    document.times.hole = Some("A".into());
    document.times.remove(0);
    assert_eq!(document.times.hole, None);
}

#[test]
fn utf16_text_of_just_the_length_of_a_seismic_unix_trace_is_still_a_table() {
    // The comma that falls at the place of the sample count makes 44 samples, and so 416 bytes.
    let table = format!("\u{feff}{:<56},time (ms)\n2,10\n4,20\n", "depth (m)");
    let bytes = format!("{table:\n<208}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(load(vec![Incoming::new("times.csv", bytes)]).times.tables.len(), 1);
}

#[test]
fn a_sounding_whose_receiver_area_is_in_other_units_is_refused() {
    let sounding = |heading: &str| {
        let rows = "1e-5,1e-4,20,100\n1e-4,1e-6,20,100\n1e-3,1e-8,20,100\n";
        load(vec![text("s.csv", &format!("time_s,dbz_dt,loop_radius_m,{heading}\n{rows}"))])
    };
    assert!(!sounding("receiver_area (m²)").tdem.is_empty());
    assert_notice(&sounding("receiver_area (ft2)"), &["receiver_area (ft2)", "another unit"]);
}

#[test]
fn tables_of_times_are_read_in_each_language() {
    for headings in [
        "Profondità dal p.c. (m),Tempo onde S (ms),Tempo onde P (ms),Distanza dalla sorgente (m)",
        "PROFONDITA' [m],Primo arrivo onda S,Primo arrivo onda P,Offset",
        "Profundidad (m),Tiempo de llegada onda S (ms),Onda P (ms),Distancia a la fuente (m)",
        "Profundidade em metros,Tempo onda S (ms),Tempo onda P (ms),Distância da fonte (m)",
        "Profondeur (m),Temps d'arrive\u{301}e onde S (ms),Temps onde P (ms),Distance à la source (m)",
        "Tiefe u. GOK [m],Laufzeit der S-Welle [ms],Laufzeit P-Welle [ms],Quellabstand [m]",
        "Diepte (m-mv),Looptijd S-golf (ms),Looptijd P-golf (ms),Afstand bron (m)",
        "Depth below ground level (m),ts,tp,offset",
        "pick_depth,s_pick_time,p_pick_time,offset",
    ] {
        let document = times(&format!("{headings}\n3,20,8,4\n6,35,12,4"));
        assert_eq!((first_level(&document), document.notices()), ((3.0, Some(20.0), Some(8.0)), vec![]), "{headings}");
        assert_eq!(document.times.tables[0].rows[0].offset, Some(4.0));
    }
}

#[test]
fn logs_and_names_of_files_are_read_in_each_language() {
    for (headings, left, right) in [
        ("File,Depth below TOC (m),Blow", "SH left", "SH right"),
        ("Nome file,Profondità (m),Battuta", "Onda S sinistra", "DX"),
        ("Archivo,Profundidad (m),Golpe", "I", "D"),
        ("Arquivo,Profundidade (m),Lado", "esquerda", "direita"),
        ("Fichier,Profondeur (m),Frappe", "à gauche", "Côté droit"),
        ("Datei,Teufe (m),Schlag", "S-Welle Nord", "Süd"),
        ("Bestand,Diepte (m),Slag", "links", "rechts"),
    ] {
        let document = with_log(text("log.csv", &format!("{headings}\n1,2,{left}\n2,2,{right}")));
        assert_eq!(geometry(&document), ["2 left ?", "2 right ?"], "{headings}");
    }
    let named = load(records(&["2m_destra.dat", "2m_izquierda.dat", "2m_verticale.dat"]));
    assert_eq!(geometry(&named), ["2 right ?", "2 left ?", "2 p ?"]);
}

#[test]
fn depths_may_be_negative_or_be_elevations_below_a_stated_ground() {
    for table in [
        "z (m),S time (ms)\n-3,20\n-6,35",
        "Ground level (m),Elevation (m),S time (ms)\n1.5,-1.5,20\n,-4.5,35",
        "Ground level: 100.2 m\nElevation,S time (ms)\n97.2,20\n94.2,35",
        "Depth below TOC (m),Depth below ground (m),S time (ms)\n3.9,3,20\n6.9,6,35",
    ] {
        assert_eq!(first_level(&times(table)), (3.0, Some(20.0), None), "{table}");
    }
    assert_notice(&times("z (m),S time (ms)\n-3,20\n-6,35"), &["negative", "not from sea level"]);
    assert_notice(&times("Depth (m below TOC),S time (ms)\n3,20\n6,35"), &["top of the casing", "stick-up"]);
}

#[test]
fn a_value_in_two_units_is_used_once_and_at_its_finest() {
    let document = times("Depth (ft),Depth (m),S time (s),S time (ms)\n9.8,3.00,0.020,20.4\n20.0,6.11,0.035,35.1");
    assert_eq!((first_level(&document), document.notices()), ((3.0, Some(20.4), None), vec![]));
    assert_eq!(document.times.tables[0].rows.len(), 2);
}

#[test]
fn vertical_times_are_turned_back_into_slant_times() {
    // Sides of 3 and 4 make a ray of 5.
    let mut document = times("Depth (m),Corrected S time (ms),Offset (m)\n3,12,4\n6,24,4");
    assert_eq!(first_level(&document).1, Some(20.0));
    assert!(document.assumptions()[0].text.contains("reduced to the vertical"));
    document.times.tables[0].vertical = Known::by_user(false);
    assert_eq!((first_level(&document).1, document.assumptions()), (Some(12.0), vec![]));
    let both = times("Depth (m),Tempo corretto S (ms),Tempo S (ms),Offset (m)\n3,12,21,4\n6,24,29,4");
    assert_eq!(first_level(&both).1, Some(21.0));
}

#[test]
fn units_are_taken_from_a_title_that_speaks_of_the_columns() {
    let read = |title: &str| {
        let table = times(&format!("{title}\nDepth,S time,Offset\n10,20,5\n20,35,5")).times.tables.remove(0);
        (table.length_unit.value, table.rows[0].offset.unwrap())
    };
    for title in ["All lengths in feet", "# Units: ft, ms", "Depths (feet)", "Misure in piedi"] {
        assert_eq!(read(title), (Units::Feet, 5.0), "{title}");
    }
    assert_eq!(read("Depths in metres and offsets in feet"), (Units::Metres, 1.524));
    for title in ["Hole 2 is 60 ft from the road", "Casing diameter in inches"] {
        assert_eq!(read(title), (Units::Metres, 5.0), "{title}");
    }
}

#[test]
fn a_bad_cell_costs_its_row_unless_most_rows_are_bad() {
    let document = times("depth_m,S time (ms)\n3,20\n4,2O\n5,5,30\n6,35\n7,40\n8,45");
    assert_eq!(document.times.tables[0].rows.iter().map(|row| row.depth).collect::<Vec<_>>(), [3.0, 6.0, 7.0, 8.0]);
    assert_notice(&document, &["line 3", "2O", "left out"]);
    assert_notice(&document, &["line 4", "left out"]);
    assert!(times("depth_m,S time (ms)\n3,20\n4,x\n5,y").times.tables.is_empty());
    let log = with_log(text("log.csv", "file,depth_m,shot,component\n1,2,p,z\n2,3,p,q"));
    assert_eq!(geometry(&log), ["2 p ?", "? ? ?"]);
    assert_notice(&log, &["line 3", "z, h1 or h2"]);
}
