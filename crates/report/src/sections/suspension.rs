//! The results of a suspension log, and how they were found.

use super::MAIN_TABLE;
use super::logs::{curves, edits, low_pass};
use crate::Subject;
use crate::block::{Block, fact};
use crate::subject::sentences;
use shearline_figures::profile::{density_figure, moduli_figure, moduli_table, poisson_figure};
use shearline_figures::{Table, suspension as figures};
use shearline_seismic::Wave;
use shearline_seismic::engineering::{Density, Moduli, Modulus};
use shearline_seismic::suspension::Choice;

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    let log = &*subject.analysis.suspension;
    if log.stations.is_empty() {
        return Vec::new();
    }
    let logs = [figures::velocity(log, Wave::S), figures::velocity(log, Wave::P), figures::quality_factor(log)];
    let mut blocks = vec![method(subject), Block::figures(600.0, logs.map(|figure| (figure, 1.0)))];
    blocks.extend(curves(subject, &figures::depth_axis(log)));
    blocks.push(Block::Table(Table { title: MAIN_TABLE.into(), ..figures::station_table(log) }));
    for wave in [Wave::S, Wave::P]
        .into_iter()
        .filter(|&wave| log.stations.iter().any(|station| station.passage(wave).is_some()))
    {
        blocks.push(Block::figures(450.0, [0, 1].map(|receiver| (figures::gather(log, wave, receiver), 1.0))));
    }
    blocks.push(Block::Data(figures::pick_table(log)));
    blocks.extend(moduli(subject));
    let choices = log
        .stations
        .iter()
        .map(|station| (station.depth(), describe(subject.document.suspension.stations.get(&station.id))));
    blocks.extend(edits(subject, choices));
    blocks
}

fn method(subject: &Subject<'_>) -> Block {
    let (log, settings) = (&subject.analysis.suspension, &subject.document.suspension);
    let velocities = "The receivers' spacing over the delay between them, at each wave's own frequency. Delay";
    let damping = "corrected for the receivers' gains and for spreading as 1 / distance (Tanaka and Ogura). The damping ratio is 1 / 2Q.";
    let facts = [
        fact("Velocities", format!("{velocities}: {}.", log.timing.name().to_lowercase())),
        fact("Q", format!("{} of the direct S wave, {damping}", log.q_method.name())),
        fact("S filter", low_pass(settings.s_low_pass)),
        fact("P filter", low_pass(settings.p_low_pass)),
        fact("Source called for", log.source_type().map(|source| format!("{}. {}", source.name(), source.advice()))),
        fact("Uncertainty", "One standard deviation. The probe's dimensions and gains are taken as exact.".to_owned()),
    ];
    Block::Facts(facts.into_iter().flatten().collect())
}

fn moduli(subject: &Subject<'_>) -> [Block; 4] {
    let (ranges, entered) = (subject.intervals(), &subject.document.hole.log.densities);
    let depth = || figures::depth_axis(&subject.analysis.suspension);
    let is_estimated =
        ranges.iter().any(|range| Moduli::of(range, entered).density.is_ok_and(|density| density.estimated));
    let logs = [
        (moduli_figure(&Modulus::ALL, &ranges, entered, depth()), 1.6),
        (density_figure(&ranges, entered, depth()), 1.0),
        (poisson_figure(&ranges, entered, depth()), 1.0),
    ];
    [
        Block::Heading("Small-strain moduli".into()),
        Block::Text(sentences([Some("For isotropic ground."), is_estimated.then_some(Density::SOURCE)])),
        Block::figures(420.0, logs),
        Block::Table(moduli_table(&ranges, entered)),
    ]
}

fn describe(choice: Choice) -> Vec<Option<String>> {
    let of_wave = |wave: Wave| {
        let (own, name) = (choice.of(wave), wave.name());
        let pick = |index: usize, receiver: &str| {
            own.onsets[index].map(|time| format!("{receiver} {name} onset picked at {:.3} ms", time.millis()))
        };
        [pick(0, "near"), pick(1, "far"), own.excluded.then(|| format!("{name} wave left out"))]
    };
    [Wave::S, Wave::P].map(of_wave).concat()
}
