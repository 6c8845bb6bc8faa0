//! The steps of a downhole analysis, each with the settings that it really used.

use super::millis;
use crate::Subject;
use crate::block::{Block, fact};
use crate::subject::sentences;
use shearline_figures::format_number;
use shearline_project::counted;
use shearline_seismic::Wave;
use shearline_seismic::downhole::{Isolation, Mains, Shear};
use shearline_seismic::velocity::Method;
use shearline_signal::Hertz;
use shearline_signal::filter::Band;

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    if !subject.analysis.has_profile() {
        return Vec::new();
    }
    let of_traces = if subject.analysis.gather.stations.is_empty() {
        Vec::new()
    } else {
        [conditioning(subject), picking(subject)].concat()
    };
    vec![Block::Facts(of_traces.into_iter().chain(velocities(subject)).flatten().collect())]
}

type Fact = Option<(String, String)>;

fn hertz(frequency: Hertz) -> String {
    format!("{} Hz", format_number((frequency.0 * 10.0).round() / 10.0, None))
}

fn filter(band: Band, by_user: bool, dominant: Option<Hertz>) -> String {
    let kind = match (band.low.map(hertz), band.high.map(hertz)) {
        (Some(low), Some(high)) => format!("Zero-phase Butterworth band-pass from {low} to {high}"),
        (Some(low), None) => format!("Zero-phase Butterworth high-pass above {low}"),
        (None, Some(high)) => format!("Zero-phase Butterworth low-pass below {high}"),
        (None, None) => "None".to_owned(),
    };
    let chosen = format!("{kind}, {}.", if by_user { "set by the analyst" } else { "set automatically" });
    sentences([
        Some(chosen),
        dominant.map(|frequency| format!("The wave's dominant frequency is {}.", hertz(frequency))),
    ])
}

fn conditioning(subject: &Subject<'_>) -> Vec<Fact> {
    let (gather, settings) = (&subject.analysis.gather, &subject.document.conditioning);
    let hum = match (gather.hum, settings.mains) {
        (Some(mains), _) => format!("Hum at {} was fitted and subtracted.", hertz(mains)),
        (None, Mains::Off) => "Its removal was switched off.".to_owned(),
        (None, _) => "None was found.".to_owned(),
    };
    let trigger = match (gather.referenced, subject.document.setup.reference_channel) {
        (true, _) => "Each blow was corrected by the reference geophone.",
        (false, Some(_)) => "The reference geophone was not used.",
        (false, None) => "There was no reference geophone.",
    };
    let scatter = format!("The scatter that remains is put at {}.", millis(subject.analysis.arrivals.trigger_sd));
    let stacks = gather.stations.iter().flat_map(|station| [&station.p, &station.left, &station.right]).flatten();
    let most = stacks.map(|stack| stack.blows.len()).max().filter(|&most| most > 1);
    let has_s = gather.stations.iter().any(|station| station.left.is_some() || station.right.is_some());
    let has_p = gather.stations.iter().any(|station| station.p.is_some());
    vec![
        fact(
            "Mains hum",
            sentences([Some(hum), settings.notch.map(|notch| format!("A notch filter was set at {}.", hertz(notch)))]),
        ),
        fact("Trigger", format!("{trigger} {scatter}")),
        fact(
            "Stacking",
            most.map(|most| format!("Repeated blows were averaged, up to {most} of a kind at one level.")),
        ),
        fact("S filter", has_s.then(|| filter(gather.s_band, settings.s_band.is_some(), gather.s_frequency))),
        fact("P filter", has_p.then(|| filter(gather.p_band, settings.p_band.is_some(), gather.p_frequency))),
    ]
}

fn picking(subject: &Subject<'_>) -> Vec<Fact> {
    let (analysis, settings) = (subject.analysis, &subject.document.picking);
    let stations = analysis.gather.stations.iter().zip(&analysis.arrivals.stations);
    let shears: Vec<(bool, &Shear)> =
        stations.filter_map(|(s, a)| Some((s.left.is_some() && s.right.is_some(), a.shear.as_ref()?))).collect();
    let at = |sentence: &str, holds: fn(bool, &Shear) -> bool| {
        let count = shears.iter().filter(|(is_paired, shear)| holds(*is_paired, shear)).count();
        (count > 0).then(|| format!("{sentence} at {}.", counted(count, "station")))
    };
    let enhancement = [
        at("Opposite strikes were scaled on the vertical channel and subtracted (Kim and Park 2002)", |pair, s| {
            pair && s.scaled_on_vertical
        }),
        at("Opposite strikes were scaled on the horizontals and subtracted", |pair, s| pair && !s.scaled_on_vertical),
        at("There was one strike direction only", |pair, _| !pair),
    ];
    let rotation = [
        at("The horizontals were turned onto the S wave by principal components", |_, s| {
            s.polarization.is_some() && !s.single_axis
        }),
        at("One recorded axis was used", |_, s| s.polarization.is_none() || s.single_axis),
    ];
    let isolation = match settings.isolation {
        Isolation::WhereSkewed => "Only where the main peak is skewed (Baziw and Verbeek).".to_owned(),
        Isolation::Off => "Switched off.".to_owned(),
        Isolation::Automatic => "About the largest swing of every trace.".to_owned(),
        Isolation::Guided(after) => format!("About the swing {} after each onset.", millis(after)),
    };
    let isolation = sentences([Some(isolation), at("A swing was isolated", |_, shear| shear.feature.is_some())]);
    let bias = |wave: Wave| {
        let times = analysis.times.of(wave);
        (!times.picks.is_empty())
            .then(|| format!("All {} onsets may be early or late together by {}.", wave.name(), millis(times.bias_sd)))
    };
    let onsets =
        "Each wave was timed by cross-correlation with its neighbours, and referred to its onset on unfiltered traces.";
    vec![
        fact("S enhancement", sentences(enhancement)),
        fact("Rotation", sentences(rotation)),
        fact("Feature isolation", Some(isolation).filter(|_| !shears.is_empty())),
        fact(
            "Gain control",
            settings.agc.map(|window| format!("Over {}, before the waves were sought.", millis(window))),
        ),
        fact("Onsets", sentences([Some(onsets.to_owned()), bias(Wave::S), bias(Wave::P)])),
    ]
}

fn velocities(subject: &Subject<'_>) -> [Fact; 4] {
    let (profile, settings) = (&subject.analysis.profile, &subject.document.profile);
    let how = match profile.method {
        Method::Refracted => "one inversion of all the times, with rays that obey Snell's law in flat layers",
        Method::StraightRay => "the change of straight distance over the change of time, from level to level",
        Method::Direct => "a line through the times of each layer, corrected to the vertical",
        Method::ThreePoint if settings.merge_positions => {
            "lines through three adjacent picks, over two positions at a time (Hunter et al. 1998)"
        }
        Method::ThreePoint => "lines through three adjacent picks of one position, averaged (Hunter et al. 1998)",
    };
    let by = if settings.boundaries.is_some() { "set by the analyst" } else { "suggested by the program" };
    let extrapolation = if profile.extrapolate {
        "Where the hole is too short, the deepest layer is carried on down."
    } else {
        "Nothing is extrapolated."
    };
    [
        fact("Velocities", format!("{}: {how}.", profile.method.name())),
        fact("Layers", format!("{}, with boundaries {by}.", counted(profile.layers.len(), "layer"))),
        fact("Averages", format!("Depth over the vertical travel time. {extrapolation}")),
        fact("Uncertainty", "One standard deviation, from the timing alone. The hole is taken as vertical, and its depths and offsets as exact.".to_owned()),
    ]
}
