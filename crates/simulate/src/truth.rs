//! The true answer to a scenario, kept apart from its records.

use crate::ray::{Ray, Wave};
use crate::record::LEFT_AZIMUTH;
use crate::{Fault, Method, Scenario, Sensor, Shot};
use serde::Serialize;
use shearline_signal::{Metres, Order, Seconds};

/// Written as JSON, it leaves out the keys that do not apply.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Truth {
    /// `clean`, `rock`, `noisy`, `cone`, `string`, `splitting` or `suspension`.
    pub kind: &'static str,
    pub method: &'static str,
    pub layers: Vec<TrueLayer>,
    /// One for each receiver depth; in a suspension log, for each station.
    pub levels: Vec<TrueLevel>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub zones: Vec<TrueZone>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct TrueLayer {
    pub top_m: f64,
    pub vs_m_s: f64,
    pub vp_m_s: f64,
    pub density_kg_m3: f64,
    pub q: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct TrueLevel {
    pub depth_m: f64,
    /// Along the direct ray.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub s_time_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub p_time_s: Option<f64>,
    /// From H1 towards H2 to the left strike's first swing. Only for a single receiver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub theta_deg: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub h1_azimuth_deg: Option<f64>,
    /// This and the lag are given only while all the anisotropic ground above shares one fast direction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_azimuth_deg: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lag_s: Option<f64>,
    /// This, `vp_m_s` and `q` are travel-time averages between a suspension probe's receivers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vs_m_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vp_m_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub q: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct TrueZone {
    pub top_m: f64,
    pub fast_azimuth_deg: Option<f64>,
    pub anisotropy_percent: f64,
}

impl Scenario {
    pub fn truth(&self) -> Truth {
        let layers = self.layers.iter().map(|layer| TrueLayer {
            top_m: layer.top.0,
            vs_m_s: layer.vs.0,
            vp_m_s: layer.vp.0,
            density_kg_m3: layer.density,
            q: layer.q,
        });
        let method = self.method.name();
        let (mut levels, zones) = match self.method {
            Method::Downhole => (self.each_receiver(Self::downhole_level), Vec::new()),
            Method::Splitting { .. } => (self.each_receiver(Self::splitting_level), self.zones()),
            Method::Suspension { .. } => (self.depths.iter().map(|&d| self.station(d)).collect(), Vec::new()),
        };
        levels.order_along(|it| it.depth_m);
        levels.dedup_by(|a, b| (a.depth_m - b.depth_m).abs() < 1e-6);
        let kind = if self.method == Method::Downhole { self.downhole_kind() } else { method };
        Truth { kind, method, layers: layers.collect(), levels, zones }
    }

    fn downhole_kind(&self) -> &'static str {
        match self.receivers.len() {
            3.. => "string",
            2 => "cone",
            _ if self.recorder.sensor == Sensor::Accelerometer => "cone",
            _ if self.noise.hum.is_some() || !self.faults.is_empty() => "noisy",
            _ if self.layers.iter().any(|layer| layer.vs.0 > 800.0) => "rock",
            _ => "clean",
        }
    }

    fn each_receiver(&self, answer: fn(&Self, usize, usize) -> TrueLevel) -> Vec<TrueLevel> {
        let receivers = self.receivers.len();
        (0..self.depths.len() * receivers).map(|i| answer(self, i / receivers, i % receivers)).collect()
    }

    fn direct_ray(&self, wave: Wave, depth: Metres) -> Option<Ray> {
        Ray::along(&self.layers, wave, &[Metres(0.0), depth], self.offset)
    }

    fn downhole_level(&self, level: usize, receiver: usize) -> TrueLevel {
        let logged = self.depths[level];
        let depth = logged + self.receivers[receiver].below;
        let time = |wave| self.direct_ray(wave, depth).map(|ray| ray.time.0);
        let has_s = self.shots.iter().any(|&shot| shot != Shot::P);
        let theta = (LEFT_AZIMUTH - self.h1_azimuth(level, receiver)).wrapped();
        TrueLevel {
            depth_m: depth.0,
            s_time_s: time(Wave::S).filter(|_| has_s),
            p_time_s: time(Wave::P).filter(|_| self.shots.contains(&Shot::P)),
            theta_deg: (has_s && self.receivers.len() == 1).then(|| theta.degrees()),
            fault: self.faults.iter().map(|&(_, fault)| fault).find(|&fault| self.has_fault(logged, fault)),
            ..TrueLevel::default()
        }
    }

    fn splitting_level(&self, level: usize, receiver: usize) -> TrueLevel {
        let depth = self.depths[level] + self.receivers[receiver].below;
        let legs = self.direct_ray(Wave::S, depth).map_or(Vec::new(), |ray| ray.legs);
        let split: Vec<_> =
            legs.iter().filter_map(|leg| Some((self.layers[leg.layer].anisotropy?, leg.time))).collect();
        let fast = split.first().map(|(anisotropy, _)| anisotropy.fast_azimuth);
        let fast = fast.filter(|&fast| split.iter().all(|(anisotropy, _)| anisotropy.fast_azimuth == fast));
        let lag = split.iter().fold(Seconds(0.0), |sum, &(anisotropy, time)| sum + anisotropy.lag(time));
        TrueLevel {
            depth_m: depth.0,
            h1_azimuth_deg: Some(self.h1_azimuth(level, receiver).degrees()),
            fast_azimuth_deg: fast.map(|fast| fast.degrees().rem_euclid(180.0)),
            lag_s: fast.map(|_| lag.0),
            ..TrueLevel::default()
        }
    }

    fn zones(&self) -> Vec<TrueZone> {
        let mut layers = self.layers.clone();
        layers.dedup_by_key(|layer| layer.anisotropy);
        let zones = layers.iter().map(|layer| TrueZone {
            top_m: layer.top.0,
            fast_azimuth_deg: layer.anisotropy.map(|anisotropy| anisotropy.fast_azimuth.degrees().rem_euclid(180.0)),
            anisotropy_percent: layer.anisotropy.map_or(0.0, |anisotropy| anisotropy.percent),
        });
        zones.collect()
    }

    fn station(&self, depth: Metres) -> TrueLevel {
        let ends: Vec<_> = self.receivers.iter().take(2).map(|receiver| depth + receiver.below).collect();
        let between = |wave| Ray::along(&self.layers, wave, &ends, Metres(0.0));
        let speed = |ray: Ray| ((ends[1] - ends[0]).abs() / ray.time).0;
        TrueLevel {
            depth_m: depth.0,
            vs_m_s: between(Wave::S).map(speed),
            vp_m_s: between(Wave::P).map(speed),
            q: between(Wave::S).map(|ray| ray.q),
            ..TrueLevel::default()
        }
    }
}
