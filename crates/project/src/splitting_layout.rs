//! The geometry of a splitting survey that was shot in a regular order.

use crate::{Document, Known};
use shearline_seismic::Shot;
use shearline_signal::{Angle, Metres};

/// At each depth one P shot, then at each S source two opposed blows along each of two perpendicular lines.
#[derive(Debug, Clone, PartialEq)]
pub struct SplittingLayout {
    pub first_depth: Metres,
    /// Negative where the tool came up.
    pub step: Metres,
    pub p_offset: Metres,
    /// Azimuths are from the hole to the source.
    pub p_azimuth: Angle,
    pub s_offset: Metres,
    pub s_azimuths: Vec<Angle>,
    pub crossline_first: bool,
}

impl SplittingLayout {
    pub fn blows_a_level(&self) -> usize {
        1 + 4 * self.s_azimuths.len()
    }

    /// The shot, offset and azimuth of one of a level's blows.
    fn blow(&self, place: usize) -> (Shot, Metres, Angle) {
        let Some(place) = place.checked_sub(1) else { return (Shot::P, self.p_offset, self.p_azimuth.wrapped()) };
        let turns = if self.crossline_first { [90.0, 270.0, 0.0, 180.0] } else { [0.0, 180.0, 90.0, 270.0] };
        let azimuth = self.s_azimuths[place / 4];
        (Shot::Towards((azimuth + Angle::from_degrees(turns[place % 4])).wrapped()), self.s_offset, azimuth)
    }
}

impl Document {
    /// As far as the records show it; the rest is that of the Savannah River survey.
    pub fn splitting_layout(&self) -> SplittingLayout {
        let first_depth = self.included().find_map(|record| record.depth).map_or(Metres(6.0), |depth| depth.value);
        let next_depth = self.included().filter_map(|record| record.depth).find(|depth| depth.value != first_depth);
        let places = |of_p: bool| {
            self.included().filter(move |record| record.is_p() == of_p).map(|record| self.place_of(record))
        };
        let offset = |of_p| places(of_p).find_map(|place| place.offset).map(|offset| offset.value);
        let mut s_azimuths = Vec::new();
        for azimuth in places(false).filter_map(|place| place.azimuth) {
            if !s_azimuths.contains(&azimuth) {
                s_azimuths.push(azimuth);
            }
        }
        let is_crossline = |record: &crate::Blow| match record.shot?.value {
            Shot::Towards(push) => Some((push - record.source_azimuth?).0.sin().abs() > 0.7),
            _ => None,
        };
        SplittingLayout {
            first_depth,
            step: next_depth.map_or(Metres(6.0), |depth| depth.value - first_depth),
            p_offset: offset(true).unwrap_or(Metres(45.0)),
            p_azimuth: places(true).find_map(|place| place.azimuth).unwrap_or_default(),
            s_offset: offset(false).unwrap_or(Metres(3.0)),
            s_azimuths: if s_azimuths.is_empty() {
                [0.0, 60.0, 120.0].map(Angle::from_degrees).to_vec()
            } else {
                s_azimuths
            },
            crossline_first: self.included().find_map(is_crossline).unwrap_or(false),
        }
    }

    /// Gives every record that is not excluded its depth, shot and source, in the order of their names.
    pub fn lay_out_splitting(&mut self, layout: &SplittingLayout) {
        let each = layout.blows_a_level();
        for (place, record) in self.blows.iter_mut().filter(|record| !record.excluded).enumerate() {
            let (shot, offset, azimuth) = layout.blow(place % each);
            record.depth = Some(Known::by_user(layout.first_depth + layout.step * (place / each) as f64));
            (record.shot, record.offset) = (Some(Known::by_user(shot)), Some(Known::by_user(offset)));
            record.source_azimuth = Some(azimuth);
        }
    }
}
