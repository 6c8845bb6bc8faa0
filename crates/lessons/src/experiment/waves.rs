//! One body wave on a straight ray from the plank to the geophone (Baziw and Verbeek, Fig. 2).

use super::{QUARTER_TURN, milliseconds, synthetic};
use crate::Selection;
use shearline_seismic::Source;
use shearline_seismic::downhole::{Stack, along};
use shearline_signal::{Angle, Hertz, Metres, MetresPerSecond, Seconds, Trace, Window};
use shearline_simulate::Pulse;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    P,
    Sv,
    Sh,
}

/// Away from the plank, along the plank, and down.
pub(crate) type Vector = [f64; 3];

#[derive(Clone)]
pub(crate) struct Ray {
    pub(crate) offset: Metres,
    pub(crate) depth: Metres,
    vs: MetresPerSecond,
    /// `None` where no P wave was timed.
    vp: Option<MetresPerSecond>,
    frequency: Hertz,
    pub(crate) span: Window,
    /// The user's records of a downward blow and of a strike on the plank.
    records: [Option<[Trace; 3]>; 2],
}

impl Ray {
    pub(crate) fn simulated(offset: Metres, depth: Metres) -> Self {
        let (vs, vp) = (MetresPerSecond(200.0), Some(MetresPerSecond(400.0)));
        Self { offset, depth, vs, vp, frequency: Hertz(50.0), span: milliseconds(0.0, 130.0), records: [None, None] }
    }

    /// The velocities are the averages that the picks give.
    pub(crate) fn selected(selection: &Selection) -> Option<Self> {
        let ((station, arrival), shear) = (selection.recorded()?, selection.shear()?);
        let strike = station.left.as_ref().or(station.right.as_ref())?;
        let distance = strike.source.distance_to(station.depth);
        let time = arrival.s.map(|onset| onset.time).filter(|time| time.0 > 0.0 && distance.0 > 0.0)?;
        let frequency = selection.gather.s_frequency?;
        let record = |stack: &Stack| {
            let [away, across] = [QUARTER_TURN, Angle(0.0)].map(|turn| along(&stack.filtered, shear.angle - turn));
            let down = stack.filtered.z.clone().unwrap_or_else(|| across.scaled(0.0));
            [away, across, down]
        };
        Some(Self {
            offset: strike.source.offset,
            depth: station.depth - strike.source.depth,
            vs: distance / time,
            vp: arrival.p.filter(|onset| onset.time.0 > 0.0).map(|onset| distance / onset.time),
            // From one to five wavelengths on the ray, so that the motion can be seen at any depth.
            frequency: Hertz(frequency.0.max(1.5 / time.0).min(5.0 / time.0)),
            span: Window { start: Seconds(0.0), end: time * 1.3 + frequency.period() * 2.0 },
            records: [station.p.as_ref().map(record), Some(record(strike))],
        })
    }

    pub(crate) fn length(&self) -> Metres {
        Source::at_surface(self.offset).distance_to(self.depth)
    }

    /// From the vertical.
    pub(crate) fn incidence(&self) -> Angle {
        Angle(self.offset.0.atan2(self.depth.0))
    }

    pub(crate) fn measured_velocity(&self, kind: Kind) -> Option<MetresPerSecond> {
        if kind == Kind::P { self.vp } else { Some(self.vs) }
    }

    /// An untimed P wave is drawn at twice the speed of S.
    fn velocity(&self, kind: Kind) -> MetresPerSecond {
        self.measured_velocity(kind).unwrap_or(self.vs * 2.0)
    }

    pub(crate) fn direction(&self, kind: Kind) -> Vector {
        let (sine, cosine) = self.incidence().0.sin_cos();
        match kind {
            Kind::P => [sine, 0.0, cosine],
            Kind::Sv => [cosine, 0.0, -sine],
            Kind::Sh => [0.0, 1.0, 0.0],
        }
    }

    /// How far the ground has moved at a distance along the ray: enlarged, but never so far that it folds over.
    pub(crate) fn swing(&self, kind: Kind, distance: Metres, time: Seconds) -> f64 {
        let wavelength = self.velocity(kind).0 / self.frequency.0;
        let size = (wavelength * if kind == Kind::P { 0.12 } else { 0.3 }).min(0.12 * self.length().0);
        size * Pulse::hammer(self.frequency).at(time - distance / self.velocity(kind))
    }

    /// What the user's geophone recorded, if it did.
    pub(crate) fn own_record(&self, kind: Kind) -> Option<&[Trace; 3]> {
        self.records[usize::from(kind != Kind::P)].as_ref().filter(|_| kind != Kind::Sv)
    }

    /// What a geophone would record of this wave alone.
    pub(crate) fn record(&self, kind: Kind) -> [Trace; 3] {
        let wave = synthetic::pulse(self.span, self.length() / self.velocity(kind), self.frequency);
        self.direction(kind).map(|share| wave.scaled(share))
    }
}
