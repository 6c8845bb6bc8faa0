//! The findings on single blows and channels: each said once, with its depths.

use super::agreement::{Dispute, Outcome};
use super::positions::{Mend, Take};
use super::{Arrivals, Fault, Gather, Station};
use crate::finding::{BlowSign, Doubt, Finding, Fix, Label};
use shearline_signal::Seconds;

/// A trigger that fails at this many positions, and at a twentieth of them all, has likely failed unseen as well.
const UNRELIABLE_TRIGGER: usize = 3;

fn about<'a>(finding: Finding, takes: impl Iterator<Item = &'a Take> + Clone) -> Finding {
    finding.at(takes.clone().map(Take::top)).of_blows(takes.map(|take| take.id))
}

fn relabelling<'a>(takes: impl Iterator<Item = &'a Take>) -> Fix {
    Fix::Relabel(takes.map(|take| Label { blow: take.id, depth: take.top(), shot: take.shot }).collect())
}

/// What was blanked, relabelled, moved or found empty.
pub(super) fn of_takes(positions: &[Vec<Take>]) -> Vec<Finding> {
    let all = || positions.iter().flatten();
    let mended = |mend: Mend| all().filter(move |take| take.mend == Some(mend));
    let mut findings = vec![about(Finding::note(BlowSign::TriggerSpike), all().filter(|take| take.had_spike))];

    let empty = all().filter(|take| take.aside == Some(Fault::NoSignal));
    let excluding = Fix::Exclude(empty.clone().map(|take| take.id).collect());
    findings.push(about(Finding::note(BlowSign::Fault(Fault::NoSignal)), empty).with_fix(excluding));

    // The waveforms show the kind of each blow, but only the crew can confirm its depth.
    if let Some(first) = mended(Mend::LogSlipped).min_by_key(|take| take.order) {
        let slipped = about(Finding::check(BlowSign::LogSlipped { from: first.top() }), mended(Mend::LogSlipped));
        let (top, bottom) = (slipped.depths[0], slipped.depths[slipped.depths.len() - 1]);
        let doubts = [Doubt::at(top), Doubt::between(top, bottom), Doubt::at(bottom)];
        findings.push(slipped.doubting(doubts).with_fix(relabelling(mended(Mend::LogSlipped))));
    }
    let wrong_kind = about(Finding::check(BlowSign::WrongKind), mended(Mend::Kind));
    let doubts = mended(Mend::Kind).flat_map(|take| take.depths.iter().map(|&depth| Doubt::at(depth)));
    findings.push(wrong_kind.doubting(doubts).with_fix(relabelling(mended(Mend::Kind))));
    findings
        .push(about(Finding::note(BlowSign::WrongSide), mended(Mend::Side)).with_fix(relabelling(mended(Mend::Side))));

    for take in all() {
        let Some(Mend::Depth { logged }) = take.mend else { continue };
        let moving = Fix::MoveBlows { blows: vec![take.id], to: take.top() };
        findings.push(about(Finding::note(BlowSign::WrongDepth { logged }), [take].into_iter()).with_fix(moving));
    }
    findings.into_iter().filter(|finding| !finding.blows.is_empty()).map(Finding::corrected).collect()
}

pub(super) fn of_disputes(disputes: &[Dispute], positions: usize) -> Vec<Finding> {
    let finding = |disputes: Vec<&Dispute>, start: &dyn Fn(Option<Seconds>) -> Finding| {
        let lag = disputes.iter().filter_map(|dispute| dispute.lag).map(Seconds::abs).reduce(Seconds::max);
        let blows = |dispute: &&Dispute| dispute.blows.clone();
        let left_out: Vec<_> = disputes.iter().filter(|it| it.outcome != Outcome::Open).flat_map(blows).collect();
        let finding = start(lag).at(disputes.iter().map(|it| it.depths[0])).of_blows(disputes.iter().flat_map(blows));
        let unsettled = disputes.iter().filter(|dispute| dispute.outcome != Outcome::Settled);
        let finding =
            finding.doubting(unsettled.flat_map(|it| it.depths.iter().map(|&depth| Doubt::at(depth).of(it.wave))));
        if left_out.is_empty() { finding } else { finding.corrected().with_fix(Fix::Exclude(left_out)) }
    };
    let mistimed = disputes.iter().filter(|dispute| dispute.lag.is_some()).count();
    if mistimed >= UNRELIABLE_TRIGGER.max(positions / 20) {
        let sign = |lag: Option<Seconds>| Finding::check(BlowSign::TriggerUnreliable { lag: lag.unwrap_or_default() });
        return vec![
            Finding { corrected: false, ..finding(disputes.iter().collect(), &sign) }.doubting([Doubt::WHOLE_HOLE]),
        ];
    }
    let with_outcome = |outcome: Outcome| {
        let sign = |lag| match outcome {
            Outcome::Settled => Finding::note(BlowSign::BlowLeftOut { lag }),
            _ => Finding::check(BlowSign::BlowsDisagree { lag }),
        };
        finding(disputes.iter().filter(|dispute| dispute.outcome == outcome).collect(), &sign)
    };
    let findings = [Outcome::Settled, Outcome::Likely, Outcome::Open].map(with_outcome);
    findings.into_iter().filter(|finding| !finding.blows.is_empty()).collect()
}

/// The faults that show before picking. Those of blows that were relabelled or set aside have been told already.
pub(super) fn of_stations(stations: &[Station]) -> Vec<Finding> {
    let told = |fault: &Fault| matches!(fault, Fault::NoSignal | Fault::BlowsDisagree | Fault::StrikeRelabelled);
    of_faults(stations, |station| stations[station].faults.iter().copied().filter(|fault| !told(fault)).collect())
}

/// The faults that show only in the waves.
pub(super) fn of_arrivals(gather: &Gather, arrivals: &Arrivals) -> Vec<Finding> {
    of_faults(&gather.stations, |station| arrivals.stations[station].faults.clone())
}

/// A fault is allowed for at its own level. Only a channel that is dead for much of the hole calls for a person.
fn of_faults(stations: &[Station], faults_at: impl Fn(usize) -> Vec<Fault>) -> Vec<Finding> {
    let faults: Vec<Vec<Fault>> = (0..stations.len()).map(faults_at).collect();
    let mut kinds = Vec::new();
    Fault::merge(&mut kinds, faults.iter().flatten());
    let finding = |fault: Fault| {
        let at =
            || stations.iter().zip(&faults).filter(|(_, own)| own.contains(&fault)).map(|(station, _)| station.depth);
        let widespread = matches!(fault, Fault::DeadChannel(_)) && 3 * at().count() > stations.len();
        let sign = BlowSign::Fault(fault);
        if widespread { Finding::check(sign) } else { Finding::note(sign) }.at(at())
    };
    kinds.into_iter().map(finding).collect()
}
