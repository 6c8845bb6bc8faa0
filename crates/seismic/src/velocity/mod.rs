//! From travel times to velocities.

mod echo;
mod invert;
mod layers;
mod prior;
mod profile;
mod rays;
mod refracted;
mod results;
mod skyline;
mod straight;
#[cfg(test)]
mod tests;
mod three_point;
mod times;

pub use profile::profile;
pub use rays::{RayPath, ray_path};
pub use results::{
    Estimate, FittedTime, Interval, Profile, Remark, SideInterval, Span, ThreePoint, ThreePointFit, Velocity, WaveFit,
};
pub use times::{Method, Pick, ProfileSettings, TravelTimes, WaveTimes};
