//! Helpers for the tests of the other crates.

use proptest::test_runner::{Config, RngSeed};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The folder of reference data beside the checkout, or `None`, with a notice, where it is absent.
///
/// # Panics
/// If it is absent and `SHEARLINE_REQUIRE_SHARED` is set.
pub fn shared_dir() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    if folder.is_dir() {
        return Some(folder);
    }
    assert!(std::env::var_os("SHEARLINE_REQUIRE_SHARED").is_none(), "../shared is required but absent");
    // Written past the test harness, which hides what a passing test prints.
    let test = std::thread::current();
    let _ = writeln!(std::io::stderr(), "SKIPPED {}: ../shared is absent", test.name().unwrap_or("a test"));
    None
}

/// Settings for a property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x5EA2), failure_persistence: None, ..Config::default() }
}

/// Asserts that a number lies within `tolerance` of what was expected.
#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected} within {tolerance}");
}
