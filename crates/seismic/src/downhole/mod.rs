//! The downhole test (Kim and Park 2002), in stages that can be cached one by one:
//!
//! 1. `condition(&Survey, &Conditioning) -> Gather` removes hum, corrects triggers, stacks and filters.
//! 2. `pick(&Gather, &Picking) -> Arrivals` enhances and rotates the S wave, grades it and times both waves.
//! 3. `travel_times(&Gather, &Arrivals, &PerStation<UserPicks>) -> TravelTimes` puts the user's picks in.
//! 4. `velocity::profile(&TravelTimes, &ProfileSettings) -> Profile` finds the velocities.
//! 5. `levels(&Gather, &Arrivals, &Profile) -> Vec<Level>` sums up each depth.

mod arrivals;
mod fault;
mod gather;
mod level;
mod settings;

pub use arrivals::{Arrival, Arrivals, Onset, Shear};
pub use fault::Fault;
pub use gather::{Gather, Stack, Station, StationId};
pub use level::Level;
pub use settings::{Conditioning, Isolation, Mains, PerStation, Picking, Shaping, UserPick, UserPicks};
