//! The automatic picks, grades and faults of a gather.
//!
//! The constants were set on simulations.

use super::phase::Lane;
use super::timing::Timer;
use super::{
    Arrival, Arrivals, Fault, Gather, Isolation, Onset, Picking, Stack, compression, coupling, grading, record_end,
    report, shear, tube,
};
use crate::Wave;
use crate::quality::Measure;

use shearline_signal::stats::{mean, median, robust_sd};
use shearline_signal::swing::{largest, nearest, swings};
use shearline_signal::{Seconds, Window};

/// A left or right blow is timed alone only if it correlates this well with the enhanced wave.
const LEAST_SIDE_CORRELATION: f64 = 0.6;
/// A swing to isolate is sought from this many widths before the first swing to this many after.
const FEATURES_BEFORE: f64 = 2.0;
const FEATURES_AFTER: f64 = 6.0;

/// Enhances and rotates the S wave, grades it, and times both waves.
pub fn pick(gather: &Gather, settings: &Picking) -> Arrivals {
    let mut arrivals = Arrivals { stations: vec![Arrival::default(); gather.stations.len()], ..Arrivals::default() };
    let spreading =
        gather.s_frequency.and_then(|frequency| pick_shear(gather, settings, frequency.period(), &mut arrivals));
    if let Some(frequency) = gather.p_frequency {
        // P travels too briefly to show its own spreading well.
        pick_compression(gather, settings, frequency.period(), spreading.unwrap_or(0.0), &mut arrivals);
    }
    for wave in [Wave::S, Wave::P] {
        let too_short = record_end::drop_cut_picks(gather, &mut arrivals, wave);
        arrivals.findings.extend(too_short);
    }
    arrivals.trigger_sd = trigger_scatter(gather, &arrivals).unwrap_or_default();
    arrivals.findings.extend(report::of_arrivals(gather, &arrivals));
    arrivals.findings.extend(tube::finding(gather, &arrivals));
    arrivals.findings.extend(grading::refusal(&arrivals).or_else(|| grading::poor_grades(gather, &arrivals)));
    arrivals
}

/// Returns how fast the ground spreads the pulse.
fn pick_shear(gather: &Gather, settings: &Picking, period: Seconds, arrivals: &mut Arrivals) -> Option<f64> {
    let (mut lanes, shears) = shear::orient(gather, settings, period);
    for (lane, (shear, opposed)) in lanes.iter().zip(shears) {
        let arrival = &mut arrivals.stations[lane.station];
        arrival.shear = Some(shear);
        arrival.faults.extend((!opposed).then_some(Fault::StrikesNotOpposed));
    }
    coupling::set_aside(&mut lanes, arrivals);
    grading::grade(gather, arrivals);

    let timer = Timer::new(&lanes)?;
    let feature = |lane: &Lane| {
        let own = settings.stations.get(&gather.stations[lane.station].id).feature;
        isolated_feature(lane, &arrivals.stations[lane.station], own, settings.isolation, timer.width)
    };
    let features: Vec<Option<Seconds>> = lanes.iter().map(feature).collect();
    let timing = timer.time(&features, 0.0);
    (arrivals.s_leads, arrivals.s_bias_sd, arrivals.s_width) = (timing.leads, timing.bias_sd, timer.width);

    for (index, lane) in lanes.iter().enumerate() {
        let (station, arrival) = (&gather.stations[lane.station], &mut arrivals.stations[lane.station]);
        let (Some(shear), Some(onset)) = (&mut arrival.shear, timing.onsets[index]) else { continue };
        shear.feature = features[index];
        let upright = lane.marker.map_or(1.0, |marker| shear.score.at(marker).signum());
        let side = |stack: &Option<Stack>, sign: f64| {
            let stack = stack.as_ref()?;
            let found = timer.lag_in(index, &shear::along(&stack.filtered, shear.angle).scaled(sign * upright))?;
            // Lining the blows up must not hide how the two sides differ.
            let lined_up = mean(stack.blows.iter().map(|(_, shift)| shift.0)).filter(|_| !gather.referenced);
            let time = onset.time + found.lag - Seconds(lined_up.unwrap_or(0.0));
            (found.coefficient > LEAST_SIDE_CORRELATION).then_some(Onset {
                time,
                sd: onset.sd * 2_f64.sqrt(),
                correlation: found.coefficient,
            })
        };
        (arrival.left, arrival.right) = (side(&station.left, 1.0), side(&station.right, -1.0));
        arrival.s = Some(onset);
    }
    Some(timing.spreading)
}

/// The swing to isolate before timing, if any.
fn isolated_feature(
    lane: &Lane,
    arrival: &Arrival,
    own: Option<Seconds>,
    isolation: Isolation,
    width: Seconds,
) -> Option<Seconds> {
    let marker = lane.marker?;
    let wave = || {
        swings(
            &lane
                .filtered
                .cut(Window { start: marker - width * FEATURES_BEFORE, end: marker + width * FEATURES_AFTER }),
        )
    };
    let skewed = arrival.qualities().any(|quality| Measure::Psd.grade(quality.psd).is_poor());
    let swing = match (own, isolation) {
        (Some(time), _) => nearest(wave(), time),
        (None, Isolation::Off) => None,
        (None, Isolation::WhereSkewed) => return skewed.then_some(marker),
        (None, Isolation::Automatic) => largest(wave()),
        (None, Isolation::Guided(after_onset)) => nearest(wave(), marker - width + after_onset),
    };
    swing.map(|swing| swing.time)
}

fn pick_compression(gather: &Gather, settings: &Picking, period: Seconds, spreading: f64, arrivals: &mut Arrivals) {
    let mut lanes = compression::find(gather, settings, period, &arrivals.stations);
    coupling::set_aside(&mut lanes, arrivals);

    let Some(timer) = Timer::new(&lanes) else { return };
    let timing = timer.time(&vec![None; lanes.len()], spreading);
    (arrivals.p_leads, arrivals.p_bias_sd) = (timing.leads, timing.bias_sd);
    lanes.iter().zip(timing.onsets).for_each(|(lane, onset)| arrivals.stations[lane.station].p = onset);
}

/// The scatter in time of single blows: from left against right, or else from repeats.
fn trigger_scatter(gather: &Gather, arrivals: &Arrivals) -> Option<Seconds> {
    const LEAST_PAIRS: usize = 4;
    let pairs = gather.stations.iter().zip(&arrivals.stations).filter_map(|(station, arrival)| {
        let share = |stack: &Option<Stack>| stack.as_ref().map(|stack| (stack.blows.len() as f64).recip());
        Some((arrival.left?.time - arrival.right?.time).0 / (share(&station.left)? + share(&station.right)?).sqrt())
    });
    let stacks = gather.stations.iter().flat_map(|station| [&station.p, &station.left, &station.right]).flatten();
    let repeats = stacks.filter(|stack| stack.blows.len() > 1 && !gather.referenced).flat_map(|stack| {
        let count = stack.blows.len() as f64;
        stack.blows.iter().map(move |(_, shift)| shift.0 * (count / (count - 1.0)).sqrt())
    });
    let enough =
        [without_bias(pairs.collect()), repeats.collect()].into_iter().find(|errors| errors.len() >= LEAST_PAIRS);
    robust_sd(enough?).map(Seconds)
}

/// A lag between the sides that every level shares, as from a reference geophone nearer one end of the plank, moves no
/// interval. It is taken out where it is beyond three standard errors of the median.
fn without_bias(lags: Vec<f64>) -> Vec<f64> {
    /// The standard error of a median over that of a mean, for normal errors.
    const MEDIAN_ERROR: f64 = 1.25;
    let bias = median(lags.iter().copied()).unwrap_or(0.0);
    let centred: Vec<f64> = lags.iter().map(|lag| lag - bias).collect();
    let error = robust_sd(centred.iter().copied()).unwrap_or(0.0) * MEDIAN_ERROR / (lags.len() as f64).sqrt();
    if bias.abs() > 3.0 * error { centred } else { lags }
}
