//! Site classes by velocity. The limits were taken from secondary sources, not from the codes themselves.
//!
//! A velocity on a limit gets the softer class. The class is found again with the velocities and the depth of bedrock
//! moved by up to two standard deviations, and any other class met on the way is named.

use super::EquivalentVs;
use super::bedrock::AVERAGING_DEPTH;
use crate::finding::Verdict;
use crate::velocity::{Profile, Remark, Velocity};
use shearline_signal::{Argument, METRES_PER_FOOT, Metres, Order, Phrase, phrase};

/// Each class, and the velocity that it lies above. ASCE 7-22 is in ft/s, the rest in m/s.
type Limits = &'static [(&'static str, f64)];
const ASCE: Limits = &[
    ("A", 5000.0),
    ("B", 3000.0),
    ("BC", 2100.0),
    ("C", 1450.0),
    ("CD", 1000.0),
    ("D", 700.0),
    ("DE", 500.0),
    ("E", 0.0),
];
const NEHRP: Limits = &[("A", 1500.0), ("B", 760.0), ("C", 360.0), ("D", 180.0), ("E", 0.0)];
const EUROCODE: Limits = &[("A", 800.0), ("B", 360.0), ("C", 180.0), ("D", 0.0)];
const NTC_DEEP: Limits = &[("B", 360.0), ("C", 180.0), ("D", 100.0), (UNCLASSIFIED, 0.0)];
const NTC_SHALLOW: Limits = &[("B", 360.0), ("E", 100.0), (UNCLASSIFIED, 0.0)];
const UNCLASSIFIED: &str = "unclassified";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Code {
    Asce722,
    Nehrp,
    Eurocode8,
    Ntc2018,
}

impl Code {
    pub const ALL: [Self; 4] = [Self::Asce722, Self::Nehrp, Self::Eurocode8, Self::Ntc2018];
    pub const SOURCE: &str = "The class limits come from secondary sources. Check them against the code in force.";

    pub fn name(self) -> &'static str {
        ["ASCE 7-22", "NEHRP", "Eurocode 8 (2004)", "NTC 2018"][self as usize]
    }

    /// The average that it classifies by.
    pub fn average_name(self) -> &'static str {
        ["Vs over 100 ft", "Vs30", "Vs30", "Vs,eq"][self as usize]
    }

    /// What velocity alone cannot decide.
    pub fn caveat(self) -> &'static str {
        match self {
            Self::Asce722 | Self::Nehrp => {
                "Velocity cannot rule out class F, nor class E by over 10 ft (3 m) of soft clay. \
                 Classes A and B also depend on the soil between the foundation and the rock."
            }
            Self::Eurocode8 => {
                "Velocity cannot rule out S1 (soft, plastic clay) or S2 (liquefiable or sensitive soil)."
            }
            Self::Ntc2018 => {
                "Depths are from the surface, not from the foundation. \
                 Ground that fits no category, as where it softens with depth, needs a site response analysis."
            }
        }
    }
}

/// The class of a site under one code.
#[derive(Debug, Clone, PartialEq)]
pub struct SiteClass {
    pub code: Code,
    /// The average, and the depth that it is taken to.
    pub velocity: Velocity,
    pub depth: Metres,
    /// `None` for the reason in `velocity`.
    pub class: Option<&'static str>,
    /// The other classes within two standard deviations.
    pub alternatives: Vec<&'static str>,
    /// What else decided the class.
    pub notes: Vec<&'static str>,
}

impl SiteClass {
    pub fn all(profile: &Profile) -> [Self; 4] {
        Code::ALL.map(|code| Self::of(code, profile))
    }

    pub fn of(code: Code, profile: &Profile) -> Self {
        let cover = EquivalentVs::of(profile);
        let (depth, velocity) = average(code, profile, &cover);
        if profile.standing.verdict == Verdict::Unusable {
            let velocity = Velocity { remark: Some(Remark::Unusable), ..velocity };
            return Self { code, velocity, depth, class: None, alternatives: Vec::new(), notes: Vec::new() };
        }
        let class = classify(code, profile, &cover, Shift::default());
        let mut alternatives = Vec::new();
        for step in -8..=8 {
            let velocity = f64::from(step) / 4.0;
            let cover = EquivalentVs::with_layers_shifted(profile, velocity);
            let met = [-2.0, 0.0, 2.0].map(|depth| classify(code, profile, &cover, Shift { velocity, depth }));
            alternatives.extend(met.into_iter().flatten().filter(|&other| class.is_some_and(|class| class != other)));
        }
        alternatives.order_by(Ord::cmp);
        alternatives.dedup();
        Self { code, velocity, depth, class, alternatives, notes: notes(code, class, profile, &cover) }
    }

    /// Why the class is blank or doubtful.
    pub fn doubt(&self) -> Option<Phrase> {
        let Some(class) = self.class else { return self.velocity.remark.map(Phrase::from) };
        let others = self.alternatives.iter().map(Argument::from);
        let others = others.reduce(|first, last| phrase!("either", first = first, last = last).into());
        let straddle = others.map(|others| phrase!("class-straddles", others = others, class = class));
        let of_velocity = self.velocity.estimate.and(self.velocity.remark).map(Phrase::from);
        straddle.into_iter().chain(of_velocity).reduce(|a, b| phrase!("two-sentences", first = a, second = b))
    }

    pub fn is_extrapolated(&self) -> bool {
        self.velocity.remark == Some(Remark::Extrapolated)
    }
}

/// In standard deviations.
#[derive(Clone, Copy, Default)]
struct Shift {
    velocity: f64,
    depth: f64,
}

fn average(code: Code, profile: &Profile, cover: &EquivalentVs) -> (Metres, Velocity) {
    let depth = match code {
        Code::Asce722 => Metres(100.0 * METRES_PER_FOOT),
        Code::Nehrp | Code::Eurocode8 => AVERAGING_DEPTH,
        Code::Ntc2018 => return (cover.depth, cover.velocity),
    };
    (depth, profile.average_vs(depth))
}

fn by_limits(limits: Limits, velocity: f64) -> Option<&'static str> {
    limits.iter().find(|(_, above)| velocity > above * (1.0 + 1e-12)).or(limits.last()).map(|(class, _)| *class)
}

fn classify(code: Code, profile: &Profile, cover: &EquivalentVs, shift: Shift) -> Option<&'static str> {
    let shifted = |velocity: Velocity| velocity.estimate.map(|vs| (vs.value + vs.sd * shift.velocity).0);
    let velocity = shifted(average(code, profile, cover).1);
    let bedrock = cover.bedrock.map_or(f64::INFINITY, |depth| (depth.value + depth.sd * shift.depth).0);
    match code {
        Code::Asce722 => by_limits(ASCE, velocity? / METRES_PER_FOOT),
        Code::Nehrp => by_limits(NEHRP, velocity?),
        Code::Eurocode8 if bedrock > 5.0 && bedrock <= 20.0 && shifted(cover.velocity)? <= 360.0 => Some("E"),
        Code::Eurocode8 => by_limits(&EUROCODE[usize::from(bedrock > 5.0)..], velocity?),
        Code::Ntc2018 if bedrock <= 3.0 => Some("A"),
        Code::Ntc2018 => by_limits(if bedrock <= AVERAGING_DEPTH.0 { NTC_SHALLOW } else { NTC_DEEP }, velocity?),
    }
}

fn notes(code: Code, class: Option<&str>, profile: &Profile, cover: &EquivalentVs) -> Vec<&'static str> {
    let rock_by_vs30 = profile.vs30().value().and_then(|vs30| by_limits(EUROCODE, vs30.0)) == Some("A");
    let rule = match (code, class) {
        (Code::Asce722 | Code::Nehrp, _) | (_, None) => return Vec::new(),
        (Code::Eurocode8, Some("E")) => Some("5 to 20 m of soft ground on bedrock is E, whatever Vs30 is."),
        (Code::Eurocode8, Some("B")) if rock_by_vs30 => Some("Vs30 alone gives A, but bedrock is over 5 m down."),
        (Code::Ntc2018, Some("A")) => Some("Bedrock within 3 m is A, whatever Vs,eq is."),
        (Code::Ntc2018, Some("E")) => Some("Bedrock within 30 m makes C or D into E."),
        (Code::Ntc2018, Some(UNCLASSIFIED)) => Some("Below 100 m/s no category applies."),
        _ => None,
    };
    let band = "A layer of 800 m/s or more lies over softer ground, and was not taken as bedrock.";
    let near = "A layer may lie on either side of 800 m/s, so bedrock may lie at another depth. The uncertainty of Vs,eq allows for it.";
    let remarks = [(cover.passes_stiff_band(profile), band), (EquivalentVs::is_ambiguous(profile), near)];
    rule.into_iter().chain(remarks.into_iter().filter_map(|(applies, text)| applies.then_some(text))).collect()
}
