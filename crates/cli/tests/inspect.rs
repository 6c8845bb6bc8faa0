use crate::support::{Scratch, command, run};
use serde_json::json;
use shearline_formats::{Keywords, write_seg2};
use shearline_signal::{Seconds, Trace};
use std::process::Stdio;

fn record(samples: Vec<f32>) -> Vec<u8> {
    let trace = Trace { start: Seconds(-0.01), interval: Seconds(0.00025), samples };
    let header = Keywords::default().with("DESCALING_FACTOR", 2);
    write_seg2(&Keywords::default().with("OBSERVER", "\"Ann\"\u{1b}[2J"), &[(trace, header)]).unwrap()
}

#[test]
fn it_prints_timing_keywords_and_the_samples_as_stored() {
    let scratch = Scratch::new("inspect");
    let path = scratch.write("a.dat", record([1.0, -2.5].repeat(40)));
    let result = run("inspect", &path, &["--json", "--samples"]).json();
    let trace = &result["traces"][0];
    assert_eq!((&result["format"], &result["warnings"]), (&json!("SEG-2"), &json!([])));
    assert_eq!(
        [&trace["sample_count"], &trace["interval_s"], &trace["start_s"]],
        [&json!(80), &json!(0.00025), &json!(-0.01)]
    );
    assert_eq!(trace["samples"], json!([1.0, -2.5].repeat(40)));
    assert!(run("inspect", &path, &["--json"]).json()["traces"][0].get("samples").is_none());
    let text = run("inspect", &path, &["--samples"]).out;
    assert!(text.contains("OBSERVER \"Ann\"") && text.contains("-2.5") && !text.contains('\u{1b}'), "{text}");
}

#[test]
fn bad_input_exits_with_1_and_names_the_file() {
    let scratch = Scratch::new("inspect-bad");
    run("inspect", &scratch.write("empty.dat", ""), &["--json"]).assert_refused("empty.dat: the file is empty");
    run("inspect", &scratch.0.join("absent.dat"), &["--json"]).assert_refused("absent.dat");
    let huge = scratch.write("huge.dat", "");
    std::fs::File::options().write(true).open(&huge).unwrap().set_len(300 << 20).unwrap();
    run("inspect", &huge, &["--json"]).assert_refused("256 MB");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let scratch = Scratch::new("inspect-pipe");
    let mut command = command("inspect", &scratch.write("long.dat", record(vec![0.5; 100_000])));
    let mut child =
        command.args(["--json", "--samples"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
