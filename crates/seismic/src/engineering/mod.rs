//! What an engineer takes from a velocity profile: moduli, average velocities and site classes.

mod bedrock;
mod density;
mod moduli;
mod site;
mod site_class;

pub use bedrock::EquivalentVs;
pub use density::Density;
pub use moduli::{Lack, Moduli, Modulus};
pub use site::{DensityRange, Site, Spt, Stratum};
pub use site_class::{Code, SiteClass};

#[cfg(test)]
mod tests;
