//! The downhole processing on real records and picks, and the grades of the reference surveys.

use crate::support::{Scratch, run};
use serde_json::Value;
use shearline_signal::stats::quantile;
use shearline_testkit::shared_dir;
use std::collections::BTreeMap;
use std::path::Path;

fn rows(path: &Path) -> Vec<Vec<f64>> {
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(|cell| cell.trim().parse().unwrap()).collect()).collect()
}

fn level(result: &Value, depth: f64) -> &Value {
    result["levels"]
        .as_array()
        .unwrap()
        .iter()
        .find(|level| (level["depth_m"].as_f64().unwrap() - depth).abs() < 0.01)
        .unwrap()
}

#[test]
fn the_safod_onsets_match_their_labels() {
    let Some(data) = shared_dir().map(|shared| shared.join("field-data")) else { return };
    let (result, labels) =
        (run("process", &data.join("safod"), &["--json"]).json(), rows(&data.join("safod-picks.csv")));
    let miss = |label: &Vec<f64>| {
        level(&result, label[0])["p_time_s"].as_f64().map_or(1e3, |time| (time - label[1]).abs() * 1e3)
    };
    let matched = labels.iter().filter(|label| miss(label) <= 4.0).count();
    println!(
        "{matched} of {} within 4 ms; median {:.1} ms",
        labels.len(),
        quantile(labels.iter().map(miss), 0.5).unwrap()
    );
    assert!(matched * 10 >= labels.len() * 9);
    assert!(
        result["layers"]
            .as_array()
            .unwrap()
            .iter()
            .all(|layer| (800.0..6500.0).contains(&layer["vp_m_s"].as_f64().unwrap()))
    );
}

#[test]
fn a_real_trigger_spike_is_not_picked_as_p() {
    let Some(records) = shared_dir().map(|shared| shared.join("field-data/records")) else { return };
    let scratch = Scratch::new("spike");
    scratch.write("1.dat", std::fs::read(records.join("geometrics_geode_3ch.dat")).unwrap());
    scratch.write("survey.toml", "source_offset_m = 1\n[[receivers]]\nz = 2\n");
    let log = scratch.write("log.csv", "file,depth_m,shot\n1.dat,5,p\n");
    let result = run("process", log.parent().unwrap(), &["--json"]).json();
    // The first arrival on that trace, model-labelled from its plot. The spike peaks at 0.06 ms.
    shearline_testkit::assert_near(level(&result, 5.0)["p_time_s"].as_f64().unwrap(), 4.2e-3, 5e-4);
    assert!(result["findings"].as_array().unwrap().iter().any(|finding| finding["code"] == "trigger_spike"));
}

#[test]
fn clean_levels_grade_well_and_the_unclamped_one_badly() {
    let Some(surveys) = shared_dir().map(|shared| shared.join("surveys")) else { return };
    let [clean, noisy] =
        ["soil-clean", "soil-noisy"].map(|name| run("process", &surveys.join(name), &["--json"]).json());
    for depth in 3..=30 {
        assert!(matches!(level(&clean, depth.into())["grade"].as_str(), Some("A" | "B")), "at {depth} m");
    }
    assert!(matches!(level(&noisy, 15.0)["grade"].as_str(), Some("D" | "F")));
}

/// The time of a refracted ray through `(height, velocity)` layers, by bisection: apart from the product's own rays.
fn ray_time(layers: &[(f64, f64)], offset: f64) -> f64 {
    let cosine = |p: f64, v: f64| (1.0 - (p * v).powi(2)).sqrt();
    let (mut low, mut high) = (0.0, layers.iter().map(|layer| layer.1.recip()).fold(f64::INFINITY, f64::min));
    for _ in 0..45 {
        let p = (low + high) / 2.0;
        let reach: f64 = layers.iter().map(|&(h, v)| h * p * v / cosine(p, v)).sum();
        *(if reach > offset { &mut high } else { &mut low }) = p;
    }
    layers.iter().map(|&(h, v)| h / (v * cosine(low, v))).sum()
}

/// The RMS misfit, weighted by `1 / sig^2`, of rows of hole, offset, depth, time and `sig`. `None` unless every Vs is
/// from 50 to 4,000 m/s.
fn misfit(intervals: &[Value], picks: &[Vec<f64>]) -> Option<f64> {
    let interval = |row: &Value| {
        let velocity = row["vs_m_s"].as_f64().filter(|velocity| (50.0..=4000.0).contains(velocity))?;
        Some((row["top_m"].as_f64()?, row["bottom_m"].as_f64()?, velocity))
    };
    let ground: Vec<_> = intervals.iter().map(interval).collect::<Option<_>>()?;
    let (mut squares, mut weights) = (0.0, 0.0);
    for pick in picks.iter().filter(|pick| pick[2] > 0.0) {
        let above = ground.iter().filter(|layer| layer.0 < pick[2] - 0.002);
        let layers: Vec<_> = above.map(|&(top, bottom, velocity)| (bottom.min(pick[2]) - top, velocity)).collect();
        squares += ((ray_time(&layers, pick[1]) - pick[3]) / pick[4]).powi(2);
        weights += pick[4].powi(-2);
    }
    Some((squares / weights).sqrt())
}

#[test]
fn boores_boreholes_give_physical_profiles_that_fit_or_say_why_not() {
    let Some(table) = shared_dir().map(|shared| shared.join("field-data/travel-times/tt_s.csv")) else { return };
    let mut holes: BTreeMap<u32, Vec<Vec<f64>>> = BTreeMap::new();
    rows(&table).into_iter().for_each(|row| holes.entry(row[0] as u32).or_default().push(row));

    let (scratch, text) = (Scratch::new("boore"), std::fs::read_to_string(&table).unwrap());
    let headings = text.lines().next().unwrap();
    let (mut misfits, mut good) = (Vec::new(), 0);
    for (hole, picks) in &holes {
        // One hole a file, or the whole table would be read 277 times.
        let lines: String =
            picks.iter().map(|row| format!("{hole},{},{},{},{}\n", row[1], row[2], row[3], row[4])).collect();
        let result = run("process", &scratch.write("hole.csv", format!("{headings}\n{lines}")), &["--json"]).json();
        let intervals = result["intervals"].as_array().unwrap();
        let found = misfit(intervals, picks);
        misfits.extend(found.map(|misfit| misfit * 1e3));
        if found.is_some_and(|misfit| misfit <= 0.002) {
            good += 1;
        } else {
            let warned = result["verdict"] != "sound";
            assert!(warned || intervals.iter().any(|row| row["vs_remark"].is_string()), "hole {hole}: {found:?}");
        }
    }
    let [median, p95, worst] = [0.5, 0.95, 1.0].map(|share| quantile(misfits.clone(), share).unwrap());
    println!(
        "{good} of {} fit; misfit median {median:.2} ms, 95th percentile {p95:.2} ms, worst {worst:.2} ms",
        holes.len()
    );
    assert!(holes.len() == 277 && good * 100 >= holes.len() * 95);
}
