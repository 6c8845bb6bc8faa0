//! The survey builder's downloads.

use crate::context::Context;
use shearline_formats::{Limit, Packing, write_archive};
use shearline_simulate::Handout;

type File = (String, Vec<u8>);

/// One archive: of the answers, of one survey's records, or of such an archive for each student.
pub(crate) fn handout(context: &mut Context, handout: Handout) -> Result<File, String> {
    let (first, count) = (handout.exercise.seed, handout.count as u64);
    let seeds = if count == 1 { first.to_string() } else { format!("{first}-{}", first + count.saturating_sub(1)) };
    if handout.answers {
        return archive(format!("answers-{seeds}.zip"), &handout.answer_files());
    }
    let mut surveys = Vec::new();
    for exercise in handout.exercises() {
        context.page.progress("Simulating", surveys.len() as f64 / count as f64);
        let files = exercise.scenario().files().map_err(|error| error.to_string())?;
        let survey = archive(format!("survey-{}.zip", exercise.seed), &files)?;
        if count == 1 {
            return Ok(survey);
        }
        Limit::FileBytes.check(survey.1.len() as u64 * count).map_err(|cause| {
            format!("These surveys are too large for one download ({cause}). Make fewer at a time.")
        })?;
        surveys.push(survey);
    }
    archive(format!("surveys-{seeds}.zip"), &surveys)
}

fn archive(name: String, files: &[File]) -> Result<File, String> {
    let bytes = write_archive(files, Packing::AsTheyAre);
    Ok((name, bytes.map_err(|error| format!("The archive could not be written: {error}."))?))
}
