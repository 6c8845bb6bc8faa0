//! From travel times to velocities.

mod results;
mod times;

pub use results::{
    Estimate, FittedTime, Interval, Profile, Remark, SideInterval, Span, ThreePoint, ThreePointFit, Velocity, WaveFit,
};
pub use times::{Method, Pick, ProfileSettings, TravelTimes, WaveTimes};
