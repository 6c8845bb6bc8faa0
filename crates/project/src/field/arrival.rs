//! Taking a record into the survey.

use super::PlannedBlow;
use crate::model::HEADER_ROUNDING;
use crate::{Checksum, Document, Known, Message, Originals, Severity, shot_word};

impl Document {
    /// Gives a record the depth and the blow that come next. Returns what the operator should be told.
    ///
    /// A record that came with no name is named after its place. A file that cannot be read is kept as an attachment.
    pub fn take_arrival(&mut self, name: Option<&str>, bytes: Vec<u8>, originals: &mut Originals) -> Option<Message> {
        let blow = self.next_blow();
        let name = name.map_or_else(|| self.name_for(blow), str::to_owned);
        let checksum = Checksum::of(&bytes);
        if let Some(earlier) = self.files.iter().find(|file| file.original.checksum == checksum) {
            let text = format!("the same as {}, which is in the survey already, so it was not counted", earlier.name());
            return Some(Message::about(&name, Severity::Warning, text));
        }
        match self.add_record(&name, bytes.clone(), originals) {
            Ok(record) => {
                record.depth = blow.map(|blow| Known::by_user(blow.depth));
                record.shot = blow.map(|blow| Known::by_user(blow.shot));
            }
            Err(refusal) => {
                self.keep_unread(&name, bytes, originals);
                self.messages.push(refusal.clone());
                return Some(refusal);
            }
        }
        self.field.as_mut()?.move_to(blow?.depth);
        self.header_disagreement().inspect(|warning| self.messages.push(warning.clone()))
    }

    fn name_for(&self, blow: Option<PlannedBlow>) -> String {
        let place = blow.map(|blow| format!("_{}_{}", self.show(blow.depth).replace(' ', ""), shot_word(blow.shot)));
        format!("{:04}{}.sg2", self.blows.len() + 1, place.unwrap_or_default())
    }

    fn keep_unread(&mut self, name: &str, bytes: Vec<u8>, originals: &mut Originals) {
        let file = originals.add(name, bytes);
        if !self.attachments.contains(&file) {
            self.attachments.push(file);
            if self.check_limits().is_err() {
                self.attachments.pop();
            }
        }
    }

    /// A lost record would shift all that follow it. Headers reveal that, where the operator keeps them up to date.
    fn header_disagreement(&self) -> Option<Message> {
        let [.., before, latest] = &self.blows[..] else { return None };
        let (stated, taken) = (latest.facts.header.depth?, latest.depth?.value);
        let is_kept_up = before.facts.header.depth.is_some_and(|earlier| earlier != stated);
        let text =
            format!("its header gives a depth of {}, but it was taken for {}", self.show(stated), self.show(taken));
        (is_kept_up && (stated - taken).abs() > HEADER_ROUNDING)
            .then(|| Message::about(latest.name(), Severity::Warning, text))
    }
}
