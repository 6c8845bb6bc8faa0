//! Each limit is refused with far less memory than the input would take.

use crate::support::Scratch;
use std::fs::File;
use std::path::Path;
use std::process::Command;

const MEGABYTE: u64 = 1 << 20;

/// Runs `process` with 150 MB of address space.
#[track_caller]
fn assert_refused_under_a_cap(path: &Path, reason: &str) {
    let mut capped = Command::new("sh");
    capped.args([
        "-c",
        r#"ulimit -v 150000 && exec "$@""#,
        "sh",
        env!("CARGO_BIN_EXE_shearline"),
        "process",
        "--offset",
        "2",
    ]);
    let output = capped.arg(path).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && errors.contains(reason), "{}: {errors}", output.status);
}

/// A file of zeros that takes no room on the disk.
fn hollow(scratch: &Scratch, name: &str, megabytes: u64) {
    File::create(scratch.0.join(name)).unwrap().set_len(megabytes * MEGABYTE).unwrap();
}

#[test]
fn a_file_that_is_too_large() {
    let scratch = Scratch::new("large-file");
    hollow(&scratch, "huge.sg2", 257);
    assert_refused_under_a_cap(&scratch.0, "256 MB a file");
}

#[test]
fn files_that_are_too_large_together() {
    let scratch = Scratch::new("large-project");
    (0..5).for_each(|number| hollow(&scratch, &format!("{number}.sg2"), 250));
    assert_refused_under_a_cap(&scratch.0, "1024 MB a project");
}

#[test]
fn too_many_files() {
    let scratch = Scratch::new("many-files");
    (0..5001).for_each(|number| hollow(&scratch, &format!("{number}.sg2"), 0));
    assert_refused_under_a_cap(&scratch.0, "5000 files a project");
}

#[test]
fn too_many_levels() {
    let rows: String = (1..=2001).map(|depth| format!("{depth},{}\n", depth * 2)).collect();
    let scratch = Scratch::new("many-levels");
    assert_refused_under_a_cap(
        &scratch.write("deep.csv", format!("depth (m),S time (ms)\n{rows}")),
        "2000 levels a test",
    );
}

#[test]
fn a_header_that_claims_billions_of_samples() {
    let (survey, scratch) = (Scratch::survey("honest"), Scratch::new("boastful"));
    let mut files = std::fs::read_dir(&survey.0).unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap());
    let mut record = files.find(|bytes| bytes.starts_with(&[0x55, 0x3A])).unwrap();
    let descriptor = u32::from_le_bytes(record[32..36].try_into().unwrap()) as usize;
    record[descriptor + 8..descriptor + 12].copy_from_slice(&4_000_000_000_u32.to_le_bytes());
    assert_refused_under_a_cap(&scratch.write("boast.sg2", record), "256 MB a file");
}

#[test]
fn an_archive_that_unpacks_to_too_much() {
    let scratch = Scratch::new("bomb");
    hollow(&scratch, "zeros.sg2", 257);
    let pack = ["-m", "zipfile", "-c", "bomb.zip", "zeros.sg2"];
    assert!(Command::new("python3").args(pack).current_dir(&scratch.0).status().unwrap().success());
    assert_refused_under_a_cap(&scratch.0.join("bomb.zip"), "256 MB a file");
}
