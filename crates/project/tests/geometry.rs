//! Geometry from names and headers.

use crate::support::{assert_notice, geometry, load, record_with, records, text};
use shearline_formats::Keywords;
use shearline_project::{Incoming, Obstacle, Topic};
use shearline_signal::Metres;

fn by_name(names: &[&str]) -> Vec<String> {
    let document = load(records(names));
    let rows = geometry(&document);
    names
        .iter()
        .map(|name| rows[document.blows.iter().position(|record| record.path == *name).unwrap()].clone())
        .collect()
}

#[test]
fn names_give_depth_and_shot_in_many_habits() {
    let habits: [([&str; 3], [&str; 3]); 13] = [
        (["BH1_01.0m_p.sg2", "BH1_01.0m_left.sg2", "BH1_12.5m_right.sg2"], ["1 p ?", "1 left ?", "12.5 right ?"]),
        (["5mP.dat", "5mL.dat", "10mR.dat"], ["5 p ?", "5 left ?", "10 right ?"]),
        (["5mleft.dat", "5mright.dat", "6mp.dat"], ["5 left ?", "5 right ?", "6 p ?"]),
        (["SL-2,5 m.sg2", "SR-2,5 m.sg2", "P-3 m.sg2"], ["2.5 left ?", "2.5 right ?", "3 p ?"]),
        (["1p5m_L", "1p5m_R", "3p0m_V"], ["1.5 left ?", "1.5 right ?", "3 p ?"]),
        (["12m50_L.sg2", "12m50_R.sg2", "13m00_P.sg2"], ["12.5 left ?", "12.5 right ?", "13 p ?"]),
        (["B2 10ft left.dat", "B2 10ft right.dat", "B2 15 FEET P.dat"], ["3.048 left ?", "3.048 right ?", "4.572 p ?"]),
        (["150cm_S1.dat", "150cm_S2.dat", "300cm_P.dat"], ["1.5 left ?", "1.5 right ?", "3 p ?"]),
        (["4m_SH+.sg2", "4m_SH-.sg2", "5m_SH+.sg2"], ["4 left ?", "4 right ?", "5 left ?"]),
        (["P1_4m_L1.dat", "P1_4m_R1.dat", "P1_4m_P1.dat"], ["4 left ?", "4 right ?", "4 p ?"]),
        (["hole/4m/left.sg2", "hole/4m/right.sg2", "hole/6m/left.sg2"], ["4 left ?", "4 right ?", "6 left ?"]),
        (["off2m_4m_l.dat", "off2m_4m_r.dat", "off2m_6m_p.dat"], ["4 left 2", "4 right 2", "6 p 2"]),
        (
            ["30m hole/depth4_s.dat", "30m hole/depth5_s.dat", "30m hole/depth5_p.dat"],
            ["4 left ?", "5 left ?", "5 p ?"],
        ),
    ];
    for (names, expected) in habits {
        assert_eq!(by_name(&names), expected, "{names:?}");
    }
}

#[test]
fn numbers_that_may_not_be_depths_are_offered_but_never_taken() {
    for (names, last) in [
        (["BH1_02_L.dat", "BH1_02_R.dat", "BH1_04_L.dat"], 4.0),
        (["a_1_5m_L.dat", "a_3_0m_L.dat", "a_4_5m_L.dat"], 4.5),
    ] {
        let mut document = load(records(&names));
        assert!(document.blows.iter().all(|record| record.depth.is_none()));
        document.accept_depths(&document.depth_offers()[0]);
        assert_eq!(document.blows[2].depth.unwrap().value, Metres(last));
    }
    let numbered = load(records(&["1001.dat", "1002.dat", "1003.dat", "gain_250ms.dat"]));
    assert_eq!(geometry(&numbered), ["? ? ?"; 4]);
    assert_eq!(numbered.depth_offers(), []);
}

fn located(name: &str, source: &str, receivers: &[&str]) -> Incoming {
    let header =
        |receiver: &&str| Keywords::default().with("RECEIVER_LOCATION", receiver).with("SOURCE_LOCATION", source);
    record_with(name, 0.001, &receivers.iter().map(header).collect::<Vec<_>>())
}

#[test]
fn borehole_headers_give_geometry_and_it_is_listed_as_assumed() {
    let document =
        load(vec![located("a_p.sg2", "3 4 0", &["0 0 -2"; 3]), located("b_left.sg2", "0 2 0", &["0 0 -4"; 3])]);
    assert_eq!(geometry(&document), ["2 p 5", "4 left 2"]);
    assert_eq!(document.obstacles(), []);
    let topics: Vec<Topic> = document.assumptions().iter().map(|assumption| assumption.topic).collect();
    assert_eq!(topics, [Topic::Depths, Topic::Shots, Topic::Source, Topic::Channels]);
}

#[test]
fn a_log_that_contradicts_the_headers_wins_and_says_so() {
    let with_log = |rows: &str| {
        let log = text("log.csv", &format!("file,depth_m,offset_m,shot\n{rows}"));
        load(vec![located("a_p.sg2", "2 0 0", &["0 0 -2"; 3]), located("b_p.sg2", "2 0 0", &["0 0 -4"; 3]), log])
    };
    assert_eq!(with_log("a_p.sg2,2,2,p\nb_p.sg2,4.02,2,p").notices(), []);
    let contrary = with_log("a_p.sg2,2,20,p\nb_p.sg2,8,20,p");
    assert_eq!(geometry(&contrary), ["2 p 20", "8 p 20"]);
    assert_notice(&contrary, &["the headers give others for b_p.sg2"]);
    assert_notice(&contrary, &["offset of 20 m", "give 2 m"]);
}

#[test]
fn two_receivers_at_one_depth_are_pointed_out() {
    let setup = text("survey.toml", "[[receivers]]\nz = 1\n[[receivers]]\nz = 2\n");
    assert_notice(&load(vec![located("p.sg2", "2 0 0", &["0 0 -2"; 3]), setup]), &["Receiver 2 is at the same depth"]);
}

#[test]
fn headers_group_the_traces_of_a_string_and_find_the_reference() {
    let traces = ["0 0 -5", "0 0 -5", "0 0 -5", "0 0 -7", "0 0 -7", "0 0 -7", "1 0 0"];
    let setup = load(vec![located("p.sg2", "2 0 0", &traces)]).test.setup;
    let receivers: Vec<_> =
        setup.receivers.iter().map(|receiver| (receiver.below.0, receiver.traces().collect::<Vec<_>>())).collect();
    assert_eq!(receivers, [(0.0, vec![1, 2, 3]), (2.0, vec![4, 5, 6])]);
    assert_eq!(setup.reference_channel, Some(7));
}

#[test]
fn the_locations_that_instruments_leave_behind_give_no_depth() {
    let habits: [(&str, [&str; 3]); 4] = [
        ("0 0 0", ["0 0 0"; 3]),
        ("0", ["0", "1", "2"]),
        ("8.51 47.2 412", ["8.51 47.2 400"; 3]),
        ("0 0 0", ["0 0 -3", "2 0 -3", "4 0 -3"]),
    ];
    for (source, receivers) in habits {
        assert_eq!(geometry(&load(vec![located("1.dat", source, &receivers)])), ["? ? ?"], "{receivers:?}");
    }
}

#[test]
fn headers_and_names_that_disagree_are_put_to_the_user() {
    let document =
        load(vec![located("5m_p.sg2", "2 0 0", &["0 0 -1.524"; 3]), located("10m_p.sg2", "2 0 0", &["0 0 -3.048"; 3])]);
    assert_eq!(document.obstacles(), [Obstacle::Depths]);
    assert_notice(&document, &["5m_p.sg2", "1.524 m", "5 m"]);
    assert_eq!(document.depth_offers().len(), 2);
}

#[test]
fn an_unusual_number_of_traces_is_asked_about() {
    let document = load(vec![located("2m_p.sg2", "2 0 0", &["0 0 -2"; 4])]);
    assert_eq!(document.obstacles(), [Obstacle::Channels]);
}

#[test]
fn the_name_of_a_site_is_neither_a_depth_nor_a_shot() {
    let files = (1..=12).map(|number| crate::support::record(&format!("North quay 30m/{number}.dat")));
    assert_eq!(geometry(&load(files.collect())), ["? ? ?"; 12]);
}
