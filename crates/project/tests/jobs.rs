//! Telling holes apart, and splitting, merging and gathering them.

use crate::support::{files_of, geometry, job_of, record, scenario, text};
use shearline_project::{Incoming, Job, analyze, read_files, write_project};
use shearline_signal::{Metres, Seconds};

/// P, left and right at some depths.
fn survey(depths: std::ops::Range<u32>, name: impl Fn(u32, &str) -> String) -> Vec<Incoming> {
    depths.flat_map(|depth| ["p", "left", "right"].map(|shot| record(&name(depth, shot)))).collect()
}

fn named(prefix: &str, depths: std::ops::Range<u32>) -> Vec<Incoming> {
    survey(depths, |depth, shot| format!("{prefix}{depth}m_{shot}.dat"))
}

/// Each test as "hole: blows".
fn holes(job: &Job) -> Vec<String> {
    job.tests().map(|(hole, test)| format!("{}: {}", hole.name, test.blows.len())).collect()
}

fn holes_of(files: &[Vec<Incoming>]) -> Vec<String> {
    holes(&job_of([files.concat()]).0)
}

#[test]
fn names_and_folders_tell_holes_apart() {
    for (prefixes, names) in [
        (["job/BH1_", "job/BH2_"], ["BH1", "BH2"]),
        (["job/BH-01/", "job/BH-10A/"], ["BH-01", "BH-10A"]),
        (["job/day 1/SCPT 3 data/", "job/day 1/SCPT 4 data/"], ["SCPT 3", "SCPT 4"]),
        (["job/North/", "job/South/"], ["North", "South"]),
        (["job/Pier 1/raw/", "job/Pier 2/raw/"], ["Pier 1", "Pier 2"]),
        (["A_", "B_"], ["A", "B"]),
        (["east/BH1/", "west/BH1/"], ["BH1 (east)", "BH1 (west)"]),
    ] {
        assert_eq!(holes_of(&prefixes.map(|prefix| named(prefix, 1..5))), names.map(|name| format!("{name}: 12")));
    }
}

#[test]
fn days_shots_depths_and_counters_are_not_holes() {
    assert_eq!(holes_of(&[named("h/day1/", 1..6), named("h/day2/", 5..10)]), [": 30"]);
    assert_eq!(holes_of(&[named("BH1_", 1..3), named("bh-01_", 3..5)]).len(), 1);
    for name in [
        (|depth, shot| format!("h/{shot}/{depth}m.dat")) as fn(u32, &str) -> String,
        |depth, shot| format!("h/{depth}m/{shot}.dat"),
        |depth, shot| format!("{shot}_{depth}m.dat"),
        |depth, shot| format!("DH_{depth}_{shot}.dat"),
        |depth, shot| format!("DH{depth}{}.dat", shot.len()),
        |depth, shot| format!("well {depth}.5m {shot}.dat"),
    ] {
        assert_eq!(holes_of(&[survey(1..5, name)]), [": 12"], "{}", name(1, "p"));
    }
}

fn log(path: &str, first_depth: u32) -> Incoming {
    text(path, &format!("file,depth_m,shot\n1.dat,{first_depth},p\n2.dat,{},p", first_depth + 1))
}

#[test]
fn each_hole_has_its_own_set_up_files_over_those_of_the_job() {
    let files = ["job/BH1/1.dat", "job/BH1/2.dat", "job/BH2/1.dat", "job/BH2/2.dat"].map(record).to_vec();
    let setups = vec![
        text("job/survey.toml", "source_offset_m = 2\nz_up = true\n[[holes]]\nname = \"BH-2\"\neast_m = 40"),
        text("job/BH2/survey.toml", "source_offset_m = 3"),
        text("job/BH2/broken.dat", ""),
        log("job/BH1/log.csv", 1),
        log("job/BH2/log.csv", 7),
    ];
    let documents: Vec<_> = job_of([[files, setups].concat()]).0.documents().collect();
    assert_eq!(documents.iter().map(geometry).collect::<Vec<_>>(), [["1 p 2", "2 p 2"], ["7 p 3", "8 p 3"]]);
    let facts = documents.iter().map(|it| (it.setup.z_up, it.hole.collar.east, it.messages.len()));
    assert_eq!(facts.collect::<Vec<_>>(), [(true, None, 0), (true, Some(Metres(40.0)), 1)]);
}

#[test]
fn a_hole_column_parts_the_records_whichever_arrives_first() {
    let records = ["1.dat", "2.dat", "3.dat"].map(record).to_vec();
    let log = vec![text("log.csv", "hole,file,depth_m,shot\nA,1.dat,1,p\nB,2.dat,5,p\nA,3.dat,2,p")];
    let all = [records.clone(), log.clone()].concat();
    for drops in [vec![all.clone()], vec![records.clone(), log.clone()], vec![log, records], vec![all.clone(), all]] {
        let job = job_of(drops).0;
        assert_eq!(holes(&job), ["A: 2", "B: 1"]);
        assert_eq!(
            job.documents().map(|it| geometry(&it)).collect::<Vec<_>>(),
            [vec!["1 p ?", "2 p ?"], vec!["5 p ?"]]
        );
    }
}

#[test]
fn one_log_serves_folders_whose_files_have_the_same_names() {
    let log = text("job/log.csv", "hole,file,depth_m,shot\nBH1,1.dat,1,p\nBH2,1.dat,9,left");
    let job = job_of([vec![record("job/BH1/1.dat"), record("job/BH2/1.dat"), log]]).0;
    assert_eq!(job.documents().map(|it| geometry(&it)).collect::<Vec<_>>(), [["1 p ?"], ["9 left ?"]]);
}

#[test]
fn a_later_drop_goes_to_its_own_hole() {
    let drops = [named("BH1_", 1..4), named("BH2_", 1..4), named("BH1_", 4..6), named("Pier/", 1..4)];
    assert_eq!(holes(&job_of(drops).0), ["BH1: 15", "BH2: 9", "Pier: 9"]);
}

#[test]
fn tables_of_times_are_parted_by_their_column_or_their_names() {
    let table = || text("t.csv", "hole,depth_m,time_ms\nA,3,20\nA,6,35\nB,4,30");
    let rows = |job: Job| {
        job.tests()
            .map(|(hole, test)| (hole.name.clone(), test.times.tables.iter().map(|it| it.rows.len()).sum()))
            .collect::<Vec<(_, usize)>>()
    };
    assert_eq!(rows(job_of([vec![table()], vec![table()]]).0), [("A".to_owned(), 2), ("B".to_owned(), 1)]);
    let apart = ["BH1.csv", "BH2.csv"].map(|name| text(name, "depth_m,time_ms\n3,20"));
    assert_eq!(rows(job_of([apart.to_vec()]).0), [("BH1".to_owned(), 1), ("BH2".to_owned(), 1)]);
}

#[test]
fn borehole_logs_find_their_holes_whichever_arrives_first() {
    let strata =
        || vec![text("strata.csv", "Hole,Top (m),Base (m),Description\nBH-01,0,4,Clay\nBH-02,0,2,Sand\nTP1,0,1,Fill")];
    let records = || [named("BH1/", 1..3), named("BH2/", 1..3)].concat();
    for drops in [vec![[strata(), records()].concat()], vec![strata(), records()], vec![records(), strata()]] {
        let job = job_of(drops).0;
        let logs = job.holes().map(|hole| (hole.details.log.lithology[0].description.as_str(), hole.tests.len()));
        assert_eq!(logs.collect::<Vec<_>>(), [("Clay", 1), ("Sand", 1), ("Fill", 0)]);
    }
}

#[test]
fn picks_follow_their_blows_through_a_split_and_a_merge() {
    let (mut job, originals) = job_of([files_of(&scenario())]);
    let document = job.documents().next().unwrap();
    let station = analyze(&document, &originals).gather.stations[6].id.clone();
    job.edit(document.id, |document| document.picks.edit(&station, |picks| picks.s.time = Some(Seconds(0.06))));
    let times = |job: &Job, id| analyze(&job.document(id), &originals).times;
    let before = times(&job, document.id);
    let part = job.split_blows(document.id, &document.blows[12..].iter().map(|blow| blow.id).collect(), "Lower");
    assert_eq!(job.tests().map(|(_, test)| (test.blows.len(), test.files.len())).collect::<Vec<_>>(), [(12, 12); 2]);
    let by_user: Vec<_> = times(&job, part).s.picks.iter().filter(|pick| pick.by_user).map(|pick| pick.depth).collect();
    assert_eq!(by_user, [Metres(12.0)]);
    job.merge(document.id, part);
    assert_eq!((job.holes().len(), times(&job, document.id)), (1, before));
}

#[test]
fn merging_keeps_each_blow_where_it_was() {
    let setup = |hole: &str, keys: &str| vec![text(&format!("{hole}/survey.toml"), keys)];
    let merged = |second: &str| {
        let files =
            [named("BH1/", 1..2), setup("BH1", "source_offset_m = 2"), named("BH2/", 5..6), setup("BH2", second)];
        let mut job = job_of([files.concat()]).0;
        let ids: Vec<_> = job.tests().map(|(_, test)| test.id).collect();
        job.merge(ids[0], ids[1]);
        job
    };
    let one = merged("source_offset_m = 3\nstickup_m = 1").documents().next().unwrap();
    assert_eq!(geometry(&one), ["1 left 2", "1 p 2", "1 right 2", "4 left 3", "4 p 3", "4 right 3"]);
    assert_eq!(holes(&merged("source_offset_m = 2\nz_up = true")), ["BH1: 3", "BH1: 3"]);
}

#[test]
fn project_files_are_gathered_into_one_job() {
    let project = |folder: &str| {
        let (mut job, originals) = job_of([named(&format!("{folder}/"), 1..3)]);
        job.details.client = format!("Client of {folder}");
        Incoming::new(format!("{folder}.shearline"), write_project(&job, &originals).unwrap())
    };
    let (mut job, originals) = job_of([vec![project("Quay"), project("Pier")]]);
    assert_eq!(
        (holes(&job), job.details.client.as_str()),
        (vec!["Pier: 6".into(), "Quay: 6".into()], "Client of Pier")
    );
    assert!(job.originals().all(|file| originals.get(&file.checksum).is_some()));
    job.absorb(read_files(vec![project("Quay")]), Default::default());
    assert_eq!(holes(&job).len(), 2);
}
