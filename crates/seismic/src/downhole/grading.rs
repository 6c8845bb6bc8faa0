//! Trace characterization applied down a gather.

use super::{Arrival, Arrivals, Fault, Gather, Stack, Station};
use crate::Shot;
use crate::quality::{Evidence, Grade, characterize};
use shearline_signal::on_all_cores;

fn strike(station: &Station, shot: Shot) -> Option<&Stack> {
    if shot == Shot::Left { station.left.as_ref() } else { station.right.as_ref() }
}

/// The same strike at the nearest lesser depth that is fit to compare with: a bad level must not mark down the next.
pub fn strike_above<'a>(gather: &'a Gather, arrivals: &Arrivals, station: usize, shot: Shot) -> Option<&'a Stack> {
    let depth = gather.stations.get(station)?.depth;
    gather.stations[..station].iter().zip(&arrivals.stations).rev().find_map(|(recorded, arrival)| {
        let sound = arrival.shear.is_some() && !arrival.faults.contains(&Fault::PoorCoupling);
        strike(recorded, shot).filter(|_| sound && recorded.depth < depth)
    })
}

/// What the grade of the left or right strike at a station rests on.
pub fn evidence(gather: &Gather, arrivals: &Arrivals, station: usize, shot: Shot) -> Option<Evidence> {
    let stack = strike(gather.stations.get(station).filter(|_| station < arrivals.stations.len())?, shot)?;
    let above = strike_above(gather, arrivals, station, shot);
    characterize(&stack.raw, &stack.filtered, above.map(|above| &above.filtered))
}

pub(super) fn grade(gather: &Gather, arrivals: &mut Arrivals) {
    let qualities = on_all_cores(0..gather.stations.len(), |station| {
        [Shot::Left, Shot::Right].map(|shot| Some(evidence(gather, arrivals, station, shot)?.quality))
    });
    for (arrival, [left, right]) in arrivals.stations.iter_mut().zip(qualities) {
        (arrival.left_quality, arrival.right_quality) = (left, right);
    }
}

pub(super) fn is_hopeless(arrival: &Arrival) -> bool {
    let vertical = arrival.shp_grade().is_some_and(Grade::is_poor);
    let unsound = arrival.grade().is_some_and(Grade::is_poor) || arrival.faults.contains(&Fault::StrikesNotOpposed);
    arrival.s.is_none() || vertical && unsound
}

/// Says so where much of the survey is poor, which a reader of the profile alone would not see.
pub(super) fn caution(arrivals: &Arrivals) -> Option<String> {
    let grades: Vec<Grade> = arrivals.stations.iter().filter_map(Arrival::grade).collect();
    let poor = grades.iter().filter(|grade| grade.is_poor()).count();
    (poor * 3 > grades.len()).then(|| {
        format!(
            "The S wave is graded D or F at {poor} of {} stations. Check those levels before using Vs.",
            grades.len()
        )
    })
}

/// Says so where most of the survey is beyond repair, as Baziw and Verbeek say of their third data set.
pub fn verdict(arrivals: &Arrivals) -> Option<String> {
    let graded: Vec<_> = arrivals.stations.iter().filter(|arrival| arrival.grade().is_some()).collect();
    let count = graded.iter().filter(|arrival| is_hopeless(arrival)).count();
    (count * 2 > graded.len()).then(|| {
        format!(
            "This data set cannot be used for Vs: at {count} of {} stations the S wave is missing, or is both \
             mostly vertical and unsound. Check the channel mapping, or record it again.",
            graded.len()
        )
    })
}
