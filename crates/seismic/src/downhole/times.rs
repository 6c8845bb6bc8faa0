//! Weighs the automatic picks and puts the user's in.

use super::{Arrival, Arrivals, Fault, Gather, Onset, PerStation, Station, UserPicks, grading};
use crate::Wave;
use crate::finding::{Doubt, Finding, FitSign, Fix};
use crate::quality::Grade;
use crate::velocity::{Pick, Profile, TravelTimes, WaveTimes};
use shearline_signal::Seconds;
use shearline_signal::stats::median;

/// Taken for the trigger's scatter where nothing measures it. The constants here were set on simulations.
const ASSUMED_TRIGGER_SD: Seconds = Seconds(2e-4);
/// Factors on the standard deviation of a pick.
const FOR_GRADE: [(Grade, f64); 3] = [(Grade::C, 1.2), (Grade::D, 1.5), (Grade::F, 3.0)];
const FOR_FAULT: [(Fault, f64); 2] = [(Fault::NoReference, 5.0), (Fault::Clipping, 1.5)];

pub fn travel_times(gather: &Gather, arrivals: &Arrivals, user: &PerStation<UserPicks>) -> TravelTimes {
    let s = wave_times(gather, arrivals, user, Wave::S);
    // A pick set by hand stands for both sides.
    let side = |onset: fn(&Arrival) -> Option<Onset>| {
        let own = |pick: &Pick| {
            let onset = onset(&arrivals.stations[pick.station?]).map(|onset| onset.time);
            Some(Pick { time: if pick.by_user { pick.time } else { onset? }, sd: pick.sd * 2_f64.sqrt(), ..*pick })
        };
        let recorded = arrivals.stations.iter().any(|arrival| onset(arrival).is_some());
        s.picks.iter().filter(|_| recorded).filter_map(own).collect()
    };
    let (left, right) = (side(|arrival| arrival.left), side(|arrival| arrival.right));
    TravelTimes { s, p: wave_times(gather, arrivals, user, Wave::P), left, right }
}

/// A finding for each pick set by hand that disagrees with the others.
pub(crate) fn disagreeing_picks(gather: &Gather, profile: &Profile) -> Vec<Finding> {
    let mut findings = Vec::new();
    for wave in [Wave::S, Wave::P] {
        let Some(fit) = profile.fit(wave) else { continue };
        findings.extend(fit.disagreeing.iter().filter_map(|&(place, late)| {
            let Pick { depth, station, .. } = fit.times[place].pick;
            let fix = Fix::AutomaticPick { station: gather.stations.get(station?)?.id.clone(), wave, depth };
            let finding = Finding::check(FitSign::HandPickDisagrees { wave, late }).at([depth]);
            Some(finding.doubting([Doubt::at(depth).of(wave)]).with_fix(fix))
        }));
    }
    findings
}

fn wave_times(gather: &Gather, arrivals: &Arrivals, user: &PerStation<UserPicks>, wave: Wave) -> WaveTimes {
    let usual_sd = median(arrivals.stations.iter().filter_map(|arrival| Some(arrival.onset(wave)?.sd.0)));
    let blow_sd = if arrivals.trigger_sd.0 > 0.0 { arrivals.trigger_sd } else { ASSUMED_TRIGGER_SD };
    let stack_sd = |station: &Station| {
        blow_sd / (station.stacks(wave).map(|stack| stack.blows.len()).sum::<usize>() as f64).sqrt()
    };
    // With one receiver a trigger error cannot be told from the ground, and is just more scatter.
    let shared = gather.stations.iter().any(|station| station.id.receiver > 0);

    // In a data set that is refused, what was picked as S at its hopeless stations is likely some other wave.
    let refused = wave == Wave::S && grading::refusal(arrivals).is_some();

    let mut times = WaveTimes {
        measured: true,
        swing: arrivals.leads(wave).crossover,
        bias_sd: arrivals.bias_sd(wave),
        ..WaveTimes::default()
    };
    for (index, (station, arrival)) in gather.stations.iter().zip(&arrivals.stations).enumerate() {
        let choice = user.get(&station.id).of(wave);
        let by_user =
            choice.time.map(|time| (time - arrivals.leads(wave).of(choice.feature), usual_sd.map_or(blow_sd, Seconds)));
        let onset = arrival.onset(wave).filter(|_| !(refused && grading::is_hopeless(arrival)));
        let onset = onset.filter(|_| !is_likely_noise(gather, arrivals, index, wave));
        let automatic = onset.map(|onset| (onset.time, onset.sd * widening(station, arrival, wave)));
        let (Some(source), Some((time, sd)), false) = (station.source(wave), by_user.or(automatic), choice.excluded)
        else {
            times.unpicked.push(station.depth);
            continue;
        };
        let sd = if shared { sd } else { Seconds(sd.0.hypot(stack_sd(station).0)) };
        let position = shared.then_some(station.position);
        times.picks.push(Pick {
            depth: station.depth,
            source,
            time,
            sd,
            position,
            station: Some(index),
            by_user: by_user.is_some(),
            moved: by_user.and(automatic).map(|(automatic, _)| time - automatic),
        });
    }
    if shared {
        times.trigger_sd = Seconds(median(gather.stations.iter().map(|station| stack_sd(station).0)).unwrap_or(0.0));
    }
    times
}

/// Where the wave is lost in noise, some swing now and then passes for it. It is poor, and has few neighbours.
fn is_likely_noise(gather: &Gather, arrivals: &Arrivals, index: usize, wave: Wave) -> bool {
    const REACH: usize = 3;
    const LEAST_CORRELATION: f64 = 0.8;
    let arrival = &arrivals.stations[index];
    let is_unlike = || arrival.onset(wave).is_some_and(|onset| onset.correlation < LEAST_CORRELATION);
    let is_lost = |&other: &usize| {
        gather.stations[other].source(wave).is_some() && arrivals.stations[other].onset(wave).is_none()
    };
    let sides = [index.saturating_sub(REACH)..index, index + 1..gather.stations.len().min(index + REACH + 1)];
    let borders_loss = sides.into_iter().any(|side| 2 * side.filter(is_lost).count() > REACH);
    borders_loss && arrival.grade().map_or_else(is_unlike, Grade::is_poor)
}

/// How much a poor grade or a fault widens a pick's standard deviation.
fn widening(station: &Station, arrival: &Arrival, wave: Wave) -> f64 {
    let for_grade = FOR_GRADE.iter().filter(|(grade, _)| wave == Wave::S && arrival.grade() == Some(*grade));
    let for_faults = FOR_FAULT.iter().filter(|(fault, _)| station.faults.contains(fault));
    for_grade.map(|it| it.1).chain(for_faults.map(|it| it.1)).fold(1.0, f64::max)
}
