//! Running the command on files made for the test.

use serde_json::Value;
use shearline_simulate::{Layer, Scenario, depths};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub(crate) fn command(subcommand: &str, path: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shearline"));
    command.arg(subcommand).arg(path);
    command
}

pub(crate) struct Ran {
    pub(crate) code: Option<i32>,
    pub(crate) out: String,
    pub(crate) errors: String,
}

impl Ran {
    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        assert_eq!(self.code, Some(0), "{}", self.errors);
        serde_json::from_str(&self.out).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_refused(&self, reason: &str) {
        assert_eq!((self.code, self.out.as_str()), (Some(1), ""));
        assert!(self.errors.contains(reason), "{reason} in {}", self.errors);
    }
}

pub(crate) fn run(subcommand: &str, path: &Path, options: &[impl AsRef<OsStr>]) -> Ran {
    let Output { status, stdout, stderr } = command(subcommand, path).args(options).output().unwrap();
    Ran { code: status.code(), out: String::from_utf8(stdout).unwrap(), errors: String::from_utf8(stderr).unwrap() }
}

/// A folder of a test's own, which goes when the test ends.
pub(crate) struct Scratch(pub(crate) PathBuf);

impl Scratch {
    pub(crate) fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.join(name);
        fs::write(&path, contents).unwrap();
        path
    }

    /// Six depths in uniform ground, with a Vs of 200 m/s.
    pub(crate) fn survey(name: &str) -> Self {
        let scenario = Scenario::downhole(vec![Layer::new(0.0, 200.0, 500.0, 1800.0, 30.0)], depths(5.0, 2.0, 6));
        let scratch = Self::new(name);
        scenario.files().unwrap().into_iter().for_each(|(name, bytes)| drop(scratch.write(&name, bytes)));
        scratch
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
