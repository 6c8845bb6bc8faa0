//! One simulated survey, delivered in many layouts. Each must give the analysis the same traces at the same depths.

use crate::support::{geometry, load, load_in_turn, record_with, records, scenario, text};
use shearline_formats::{Keywords, write_seg2};
use shearline_project::{Document, Incoming, Layout, Originals, Role, TraceRef, analyze};
use shearline_seismic::finding::Fix;
use shearline_seismic::{Shot, Survey};
use shearline_signal::{Angle, Component, Metres, Trace};

/// A depth, the word for a shot, and Z, H1 and H2.
type Struck = (f64, &'static str, [Trace; 3]);

fn blows() -> Vec<Struck> {
    let blow = |(record, shot): (shearline_simulate::Record, &'static str)| {
        (record.depth.0, shot, Component::ALL.map(|component| record.motions[0].get(component).unwrap().clone()))
    };
    scenario().records().unwrap().into_iter().zip(["p", "left", "right"].into_iter().cycle()).map(blow).collect()
}

fn file(name: &str, traces: impl IntoIterator<Item = (Trace, Keywords)>) -> Incoming {
    Incoming::new(name, write_seg2(&Keywords::default(), &traces.into_iter().collect::<Vec<_>>()).unwrap())
}

fn bare(name: &str, traces: impl IntoIterator<Item = Trace>) -> Incoming {
    file(name, traces.into_iter().map(|trace| (trace, Keywords::default())))
}

fn located(depth: f64, ground: f64) -> Keywords {
    let receiver = format!("500 800 {}", ground - depth);
    Keywords::default().with("RECEIVER_LOCATION", receiver).with("SOURCE_LOCATION", format!("502 800 {ground}"))
}

fn with_setup(mut files: Vec<Incoming>, more: &str) -> (Document, Originals) {
    files.push(text("survey.toml", &format!("source_offset_m = 2\n{more}")));
    load_in_turn([files])
}

/// Uniform numbers about zero, a ten-thousandth of the weakest wave.
fn noise(like: &Trace, seed: usize) -> Trace {
    let mut state = seed as u64 * 7919 + 1;
    Trace::from_fn(like.start, like.interval, like.samples.len(), |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        1e-4 * like.peak() * ((state >> 40) as f64 / f64::from(1 << 24) - 0.5)
    })
}

#[track_caller]
fn assert_same_survey((document, originals): &(Document, Originals)) -> Survey {
    assert_eq!(document.obstacles(), []);
    let survey = document.survey(originals);
    assert_eq!(survey.blows.len(), 24);
    for (depth, word, traces) in blows() {
        let shot = [("p", Shot::P), ("left", Shot::Left), ("right", Shot::Right)].into_iter().find(|it| it.0 == word);
        let is_it = |blow: &&shearline_seismic::Blow| {
            blow.shot == shot.unwrap().1 && (blow.receptions[0].depth.0 - depth).abs() < 1e-9
        };
        let blow = survey.blows.iter().find(is_it).unwrap_or_else(|| panic!("no {word} blow at {depth} m"));
        assert_eq!((blow.source.offset, blow.source.depth), (Metres(2.0), Metres(0.0)));
        let peak = traces.iter().map(Trace::peak).fold(0.0, f64::max);
        for (component, expected) in Component::ALL.into_iter().zip(traces) {
            let mut difference = blow.receptions[0].motion.get(component).unwrap().clone();
            difference.add_scaled(&expected, -1.0);
            assert!(difference.peak() < 1e-4 * peak, "{component:?} of {word} at {depth} m");
        }
    }
    survey
}

fn file_a_component(name: impl Fn(f64, &str, usize) -> String) -> Vec<Incoming> {
    let files = |(depth, shot, traces): Struck| {
        traces
            .into_iter()
            .enumerate()
            .map(|(index, trace)| bare(&name(depth, shot, index), [trace]))
            .collect::<Vec<_>>()
    };
    blows().into_iter().flat_map(files).collect()
}

#[test]
fn files_of_one_component_are_joined_by_their_names() {
    let habits: [fn(f64, &str, usize) -> String; 6] = [
        |depth, shot, index| format!("BH1_{depth}m_{shot}_{}.sg2", ["Z", "X", "Y"][index]),
        |depth, shot, index| format!("{}_{depth}m_{shot}.sg2", ["V", "H1", "H2"][index]),
        |depth, shot, index| format!("{depth}m_{shot}_{}.sg2", ["V", "L", "T"][index]),
        |depth, shot, index| format!("hole/{}/{depth}m_{shot}.sg2", ["Z", "N", "E"][index]),
        |depth, shot, index| format!("{depth}m_{shot}.{}", ["z", "x", "y"][index]),
        |depth, shot, index| format!("{depth}m_{shot}_ch{}.dat", index + 1),
    ];
    habits.into_iter().for_each(|name| _ = assert_same_survey(&with_setup(file_a_component(name), "")));
}

#[test]
fn headers_join_the_files_of_one_record_unless_their_names_give_two_shots() {
    let count = |names: [&str; 2]| {
        let header = |axis| Keywords::default().with("SHOT_SEQUENCE_NUMBER", 7).with("REGISTRATION_DIRECTION", axis);
        let files = names.into_iter().zip(["Z", "X"]).map(|(name, axis)| record_with(name, 0.001, &[header(axis)]));
        load(files.collect()).blows.len()
    };
    assert_eq!([["1.dat", "2.dat"], ["4m_p.dat", "4m_left.dat"]].map(count), [1, 2]);
}

#[test]
fn the_letters_of_shots_are_not_taken_for_components() {
    let names = ["4m_V", "4m_L", "4m_R", "6m_V", "6m_L", "6m_R"];
    let document = load(names.map(|name| record_with(name, 0.001, &[Keywords::default()])).to_vec());
    assert_eq!(geometry(&document), ["4 left ?", "4 right ?", "4 p ?", "6 left ?", "6 right ?", "6 p ?"]);
}

#[test]
fn a_blow_keeps_its_id_and_its_edits_as_its_components_arrive() {
    let files = file_a_component(|depth, shot, index| format!("{depth}m_{shot}_{}.sg2", ["Z", "X", "Y"][index]));
    let (first, rest): (Vec<_>, Vec<_>) = files.into_iter().partition(|file| file.path.contains("_Y"));
    let (mut document, mut originals) = with_setup(first, "");
    document.blows[4].source_azimuth = Some(Angle(1.0));
    let ids =
        |document: &Document| document.blows.iter().map(|blow| (blow.id, blow.source_azimuth)).collect::<Vec<_>>();
    let before = ids(&document);
    crate::support::add_files(&mut document, &mut originals, rest);
    assert_eq!(ids(&document), before);
    assert_same_survey(&(document, originals));
}

#[test]
fn a_lost_file_costs_its_own_component_alone() {
    let mut files = file_a_component(|depth, shot, index| format!("{depth}m_{shot}_{}.sg2", ["Z", "X", "Y"][index]));
    files.retain(|file| !["3m_left_Z.sg2", "6m_left_Z.sg2", "6m_left_X.sg2"].contains(&file.path.as_str()));
    let (document, originals) = with_setup(files, "");
    let present = |blow: &shearline_seismic::Blow| Component::ALL.map(|it| blow.receptions[0].motion.get(it).is_some());
    let lacking: Vec<_> =
        document.survey(&originals).blows.iter().map(present).filter(|has| *has != [true; 3]).collect();
    assert_eq!(lacking, [[false, true, true], [false, false, true]]);
}

#[test]
fn a_log_names_the_components_and_is_written_back() {
    let (mut files, mut log) = (Vec::new(), "file,depth_m,shot,component\n".to_owned());
    for (depth, shot, traces) in blows() {
        for (word, trace) in ["z", "h1", "h2"].into_iter().zip(traces).rev() {
            log += &format!("{}.dat,{depth},{shot},{word}\n", files.len());
            files.push(bare(&format!("{}.dat", files.len()), [trace]));
        }
    }
    let (document, originals) =
        load_in_turn([files.clone(), vec![text("log.csv", &log), text("survey.toml", "source_offset_m = 2")]]);
    files.extend([text("log.csv", &document.to_log_csv()), text("survey.toml", &document.to_toml())]);
    assert_same_survey(&(document, originals));
    assert_same_survey(&load_in_turn([files]));
}

#[test]
fn a_log_may_name_a_blow_by_what_its_files_share_and_leave_the_depths_to_the_names() {
    let files =
        file_a_component(|depth, shot, index| format!("{depth}m_{}_{}.sg2", shot.len(), ["Z", "X", "Y"][index]));
    let rows: String = blows().iter().map(|blow| format!("{}m_{},{}\n", blow.0, blow.1.len(), blow.1)).collect();
    assert_same_survey(&with_setup([files, vec![text("log.csv", &format!("file,shot\n{rows}"))]].concat(), ""));
}

fn file_a_depth() -> Vec<Incoming> {
    blows()
        .chunks(3)
        .map(|level| bare(&format!("{}m.sg2", level[0].0), level.iter().flat_map(|blow| blow.2.clone())))
        .collect()
}

#[test]
fn a_file_may_hold_all_the_blows_of_a_depth() {
    let stated = with_setup(file_a_depth(), "[[receivers]]\np = 1\nleft = 4\nright = 7");
    assert_same_survey(&stated);
    assert_same_survey(&load_in_turn([[file_a_depth(), vec![text("survey.toml", &stated.0.to_toml())]].concat()]));
    let (mut document, originals) = with_setup(file_a_depth(), "");
    document.set_layout(Layout::ByShot([Some(1), Some(4), Some(7)]));
    assert_same_survey(&(document, originals));
}

#[test]
fn one_file_may_hold_the_whole_survey() {
    let whole = |header: fn(usize, f64) -> Keywords| {
        let traces = blows()
            .into_iter()
            .enumerate()
            .flat_map(|(number, blow)| blow.2.map(|trace| (trace, header(number, blow.0))));
        file("all.sg2", traces)
    };
    let rows = |row: fn(usize) -> String| -> String {
        blows().iter().enumerate().map(|(number, blow)| format!("{},{},{}\n", row(number), blow.0, blow.1)).collect()
    };
    let numbered = || whole(|number, _| Keywords::default().with("SHOT_SEQUENCE_NUMBER", 101 + number));
    let logs = [
        format!("file,record,depth_m,shot\n{}", rows(|number| format!("all.sg2,{}", 101 + number))),
        format!("record,depth_m,shot\n{}", rows(|number| (101 + number).to_string())),
    ];
    logs.iter().for_each(|log| _ = assert_same_survey(&with_setup(vec![numbered(), text("log.csv", log)], "")));
    let in_order = text("log.csv", &format!("file,depth_m,shot\n{}", rows(|_| "all.sg2".to_owned())));
    assert_same_survey(&with_setup(vec![whole(|_, _| Keywords::default()), in_order], "traces_per_blow = 3"));
    assert_same_survey(&with_setup(
        vec![whole(|_, depth| located(depth, 0.0))],
        "[[receivers]]\np = 1\nleft = 4\nright = 7",
    ));
}

#[test]
fn a_gather_of_each_component_is_cut_and_joined() {
    let gather = |shot: &str, index: usize| {
        let own = blows().into_iter().filter(|blow| blow.1 == shot).zip(1..);
        let traces = own
            .map(|(blow, number)| (blow.2[index].clone(), located(blow.0, 0.0).with("SHOT_SEQUENCE_NUMBER", number)));
        file(&format!("BH1_20m_{shot}_{}.sg2", ["Z", "X", "Y"][index]), traces)
    };
    let files = ["p", "left", "right"].into_iter().flat_map(|shot| (0..3).map(move |index| gather(shot, index)));
    assert_same_survey(&load_in_turn([files.collect()]));
}

fn named(channels: impl Fn(usize, Struck) -> Vec<Trace>) -> (Document, Originals) {
    let one = |(number, blow): (usize, Struck)| bare(&format!("{}m_{}.sg2", blow.0, blow.1), channels(number, blow));
    with_setup(blows().into_iter().enumerate().map(one).collect(), "")
}

#[test]
fn the_live_channels_are_found_among_idle_ones_and_crosstalk() {
    for first in [0, 9, 21] {
        let loaded = named(|number, (_, _, traces)| {
            let mut all: Vec<Trace> = (0..21).map(|channel| noise(&traces[1], 24 * number + channel)).collect();
            (all[3], all[4]) = (traces[1].scaled(1e-3), traces[1].scaled(0.0));
            all.splice(first..first, traces);
            all
        });
        assert_same_survey(&loaded);
        assert!(loaded.0.assumptions().iter().any(|it| it.text.contains(&format!("Z = trace {}", first + 1))));
    }
}

#[test]
fn a_reference_geophone_is_found_before_or_after_the_tool() {
    // The top level stands in for it. Its H2 lies nearly along the plank.
    let top = blows()[..3].to_vec();
    for place in [0, 3] {
        let loaded = named(|number, (_, shot, traces)| {
            let mut all = traces.to_vec();
            all.insert(place, top[number % 3].2[if shot == "p" { 0 } else { 2 }].clone());
            all
        });
        assert_eq!(loaded.0.setup.reference_channel, Some(place + 1));
        assert!(assert_same_survey(&loaded).blows.iter().all(|blow| blow.reference.is_some()));
    }
}

fn fan(traces: &[Trace; 3], degrees: &[f64]) -> Vec<Trace> {
    let along = |angle: f64| {
        let mut sum = traces[1].scaled(angle.cos());
        sum.add_scaled(&traces[2], angle.sin());
        sum
    };
    [traces[0].clone()].into_iter().chain(degrees.iter().map(|angle| along(angle.to_radians()))).collect()
}

#[test]
fn more_than_two_horizontals_give_back_the_motion() {
    for angles in [&[0.0, 45.0, 90.0, 135.0][..], &[0.0, 30.0, 60.0, 90.0, 120.0, 150.0], &[0.0, 120.0, 240.0]] {
        let loaded = named(|_, blow| fan(&blow.2, angles));
        assert_same_survey(&loaded);
        assert_eq!(loaded.0.setup.receivers[0].horizontals.len(), angles.len());
    }
    // Uneven angles must be stated. The others make up for a dead one.
    let file = |(depth, shot, traces): Struck| {
        let mut all = fan(&traces, &[10.0, 50.0, 75.0, 160.0]);
        all[2] = all[2].scaled(0.0);
        bare(&format!("{depth}m_{shot}.sg2"), all)
    };
    let setup = "[[receivers]]\nz = 1\nhorizontals = [2, 3, 4, 5]\nhorizontals_deg = [10, 50, 75, 160]";
    assert_same_survey(&with_setup(blows().into_iter().map(file).collect(), setup));
}

fn at_elevation(header: impl Fn(f64) -> Keywords) -> Vec<Incoming> {
    let one = |(number, (depth, shot, traces)): (usize, Struck)| {
        file(&format!("{shot}/rec{number}.sg2"), traces.map(|trace| (trace, header(depth))))
    };
    blows().into_iter().enumerate().map(one).collect()
}

#[test]
fn depths_are_below_the_ground_at_any_elevation() {
    for ground in [312.5, 1.25, -0.5, -4.0] {
        let loaded = load_in_turn([at_elevation(|depth| located(depth, ground))]);
        assert_same_survey(&loaded);
        let collar = loaded.0.hole.collar;
        assert_eq!([collar.east, collar.north, collar.elevation], [500.0, 800.0, ground].map(|it| Some(Metres(it))));
    }
}

#[test]
fn a_stated_ground_level_puts_the_source_on_a_slope() {
    let files = at_elevation(|depth| located(depth + 0.5, 100.5));
    let (document, originals) = with_setup(files, "[[holes]]\nname = \"BH1\"\nelevation_m = 100");
    let blow = document.survey(&originals).blows.into_iter().next().unwrap();
    assert_eq!((blow.receptions[0].depth, blow.source.depth), (Metres(3.0), Metres(-0.5)));
}

#[test]
fn times_from_a_source_up_a_slope_and_depths_from_the_casing_give_the_true_velocity() {
    let rows =
        (2..=30).map(|depth| format!("{},{}\n", f64::from(depth) + 0.9, (f64::from(depth) + 1.0).hypot(4.0) / 0.25));
    let table = text("t.csv", &format!("Depth below TOC (m),S time (ms)\n{}", rows.collect::<String>()));
    let setup = text("survey.toml", "source_offset_m = 4\nsource_depth_m = -1\nstickup_m = 0.9");
    let (document, originals) = load_in_turn([vec![table, setup]]);
    let profile = analyze(&document, &originals).profile;
    assert_eq!(profile.intervals.last().unwrap().bottom, Metres(30.0));
    assert!((profile.vs30().value().unwrap().0 - 250.0).abs() < 0.5, "{:?}", profile.vs30());
}

#[test]
fn the_stickup_is_not_taken_from_depths_that_are_below_the_ground_already() {
    let depth = |heading: &str| {
        let log = text("log.csv", &format!("file,{heading},shot\n1.dat,3.9,p"));
        let (document, _) = with_setup([records(&["1.dat"]), vec![log]].concat(), "stickup_m = 0.9");
        document.depth_of(&document.blows[0]).unwrap().0
    };
    assert_eq!(["depth_m", "Depth below TOC (m)", "Depth below ground (m)"].map(depth), [3.0, 3.0, 3.9]);
}

#[test]
fn a_fix_moves_a_blow_to_its_depth_below_the_ground_whatever_the_log_measured_from() {
    for heading in ["Depth below TOC (m)", "Depth below ground (m)"] {
        let log = text("log.csv", &format!("file,{heading},shot\n1.dat,3.9,p"));
        let (mut document, _) = with_setup([records(&["1.dat"]), vec![log]].concat(), "stickup_m = 0.9");
        document.apply(&Fix::MoveBlows { blows: vec![document.blows[0].id], to: Metres(5.0) });
        assert_eq!(document.depth_of(&document.blows[0]), Some(Metres(5.0)), "{heading}");
    }
}

#[test]
fn a_trace_assigned_by_hand_changes_one_blow_and_outlasts_the_next_drop() {
    let (mut document, mut originals) = with_setup(records(&["2m_left.dat", "2m_right.dat"]), "");
    let (id, other) = (document.blows[0].id, TraceRef { file: document.files[1].id, trace: 3 });
    document.assign(id, Role::Of(0, Component::H1), Some(other));
    let added = document.add_blow(id).unwrap();
    document.assign(added, Role::Reference, Some(other));
    crate::support::add_files(&mut document, &mut originals, records(&["4m_left.dat"]));
    let blows = document.survey(&originals).blows;
    let motion = |index: usize| &blows[index].receptions[0].motion;
    assert_eq!((blows.len(), &motion(0).h1), (3, &motion(1).h2));
    assert_ne!(motion(1).h1, motion(1).h2);
    assert_eq!(document.trace_of(document.blow(added).unwrap(), Role::Reference), Some(other));
}
