//! The results, stage by stage, and how they pass from the worker to the page.

use super::cache::Same;
use crate::Obstacle;
use serde::{Deserialize, Serialize};
use shearline_seismic::damping::LayerDamping;
use shearline_seismic::downhole::{Arrivals, Gather, Level};
use shearline_seismic::finding::{Finding, Verdict};
use shearline_seismic::splitting::Splitting;
use shearline_seismic::suspension::Suspension;
use shearline_seismic::velocity::{Profile, TravelTimes};
use std::mem;
use std::sync::Arc;

macro_rules! stages {
    ($($(#[$doc:meta])* $name:ident: $output:ty,)*) => {
        /// A stage that does not apply is empty. One that did not change is the same `Arc` as before.
        #[derive(Debug, Clone, Default, PartialEq)]
        pub struct Analysis {
            $($(#[$doc])* pub $name: Arc<$output>,)*
        }

        /// The stages that changed.
        #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
        pub struct Update {
            $($name: Option<Arc<$output>>,)*
        }

        /// What the receiver of updates already has.
        #[derive(Default)]
        pub struct Sent {
            $($name: Same<$output>,)*
        }

        impl Sent {
            /// What must be sent for the receiver to hold `analysis`.
            pub fn update(&mut self, analysis: &Analysis) -> Update {
                Update { $($name: if_new(&mut self.$name, &analysis.$name),)* }
            }
        }

        impl Analysis {
            /// Every update must be applied, in order.
            pub fn apply(&mut self, update: Update) {
                $(if let Some(stage) = update.$name {
                    self.$name = stage;
                })*
            }
        }
    };
}

stages! {
    /// Why there are no results. Empty where there are.
    obstacles: Vec<Obstacle>,
    /// Those of every stage, each thing once and the gravest first.
    findings: Vec<Finding>,
    gather: Gather,
    arrivals: Arrivals,
    times: TravelTimes,
    profile: Profile,
    levels: Vec<Level>,
    /// One for each layer of a downhole profile.
    damping: Vec<LayerDamping>,
    splitting: Splitting,
    suspension: Suspension,
}

impl Analysis {
    /// False where an obstacle kept anything from being analysed.
    pub fn has_verdict(&self) -> bool {
        self.obstacles.is_empty() && !(self.levels.is_empty() && self.findings.is_empty())
    }

    /// What has no level is of no use, whatever its findings.
    pub fn verdict(&self) -> Verdict {
        if self.levels.is_empty() { Verdict::Unusable } else { Verdict::of(&self.findings) }
    }

    pub fn has_profile(&self) -> bool {
        !self.profile.intervals.is_empty()
    }
}

fn if_new<T>(sent: &mut Same<T>, stage: &Arc<T>) -> Option<Arc<T>> {
    (mem::replace(sent, Same::result(stage)) != *sent).then(|| stage.clone())
}
