//! Signal feature isolation (Baziw and Verbeek).

use shearline_signal::filter::weighted;
use shearline_signal::{Seconds, Trace};

/// Keeps the swing at `feature`, whose width at half height is `width`, and fades the rest.
///
/// The weight is 1 within `0.75 width` of the feature, which is a quarter of a sine's period. Beyond that it falls by
/// a factor of e every half width. The paper names the exponential; these two constants are Shearline's.
pub fn isolate(trace: &Trace, feature: Seconds, width: Seconds) -> Trace {
    weighted(trace, |time| (-2.0 * ((time - feature).abs() / width - 0.75).max(0.0)).exp())
}
