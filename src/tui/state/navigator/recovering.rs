//! Offers the work of other runs, and takes it over.

use std::time::SystemTime;

use itertools::Itertools;
use time::{OffsetDateTime, UtcOffset};

use super::Navigator;
use crate::store::{Left, Recovery, Rescue};
use crate::tui::look::count;
use crate::tui::state::files::Request;
use crate::tui::state::prompt::Purpose;
use crate::tui::state::steering::Steering;
use crate::tui::state::windows::{Answer, Question};

/// How many specs an offer names. The last of a file are as a rule what it is about.
const NAMED: usize = 3;

fn subject(left: &Left) -> String {
    let (file, specs) = left.subject();
    let (unnamed, named) = specs.split_at(specs.len().saturating_sub(NAMED));
    let more = (!unnamed.is_empty()).then(|| format!("{} more", unnamed.len()));
    let names = named.iter().chain(&more).join(", ");
    match file {
        _ if names.is_empty() => "unknown, as the file cannot be read".to_owned(),
        Some(file) => format!("{names}, in {}", file.display()),
        None => names,
    }
}

/// The time on this machine's clock, and how long ago that is, since the user may sit in another zone.
fn when(moment: SystemTime) -> String {
    let ago = match moment.elapsed().unwrap_or_default().as_secs() {
        seconds @ ..120 => count(seconds, "second"),
        seconds @ ..7200 => count(seconds / 60, "minute"),
        seconds @ ..172_800 => count(seconds / 3600, "hour"),
        seconds => count(seconds / 86_400, "day"),
    };
    let local = || {
        let seconds = moment.duration_since(SystemTime::UNIX_EPOCH).ok()?.as_secs();
        let utc = OffsetDateTime::from_unix_timestamp(seconds.try_into().ok()?).ok()?;
        let time = utc.checked_to_offset(UtcOffset::local_offset_at(utc).ok()?)?;
        Some(format!("{} {:02}:{:02}:{:02}, ", time.date(), time.hour(), time.minute(), time.second()))
    };
    format!("{}{ago} ago", local().unwrap_or_default())
}

impl Navigator {
    /// Offers the work of another run. They are counted from the newest, round and round.
    pub fn offer_recovery(&mut self, index: usize) {
        let all = self.recovery.as_ref().map(Recovery::left_behind).unwrap_or_default();
        let Some(index) = index.checked_rem(all.len()) else { return };
        let (left, is_in_use) = (&all[index], all[index].is_in_use());
        let (news, resume) = match is_in_use {
            true => ("A navigator that still runs has unsaved work.", "Take it over"),
            false => ("An earlier run was cut off. Its navigator has ended.", "Resume it"),
        };
        let (subject, when, path) = (subject(left), when(left.written()), left.path().display());
        let mut question = Question::new("Resume?", format!("{news}\n\nSpec: {subject}\nTime: {when}\nFile: {path}"))
            .answer('y', resume, Answer::Resume(left.clone()))
            .answer('n', "Not now", Answer::Nothing);
        if all.len() > 1 {
            let label = format!("Show another (this is {} of {})", index + 1, all.len());
            question = question.answer('o', label, Answer::Offer(index + 1));
        }
        if !is_in_use {
            question = question.answer('X', "Delete it", Answer::Delete(left.clone(), index));
        }
        self.ask(question);
        self.is_untouched = true;
    }

    pub(super) fn resume_work(&mut self, left: Left) -> Result<(), String> {
        let path = left.path().to_owned();
        self.load(
            path,
            move |_, settings| left.open(settings),
            |navigator, opened, is_unchanged| {
                let request = opened.map(|(reading, rescue)| Request::Resume(Box::new(reading), Box::new(rescue)));
                navigator.switch(request, is_unchanged)
            },
        )
    }

    /// Puts back what goes with the document on screen, and tells the user.
    pub(super) fn take_over(&mut self, rescue: Rescue) -> Result<(), String> {
        self.steering = Steering::between(rescue.earlier, rescue.later);
        self.greet();
        if rescue.claim.is_none() {
            self.complain("Some of this work cannot be read, so its recovery file stays.");
        } else if !rescue.unwritten.is_empty() {
            self.complain(format!("That run may not have finished writing {}.", rescue.unwritten.join(", ")));
        }
        if let Some(text) = rescue.draft {
            let path = self.restore_draft(&text)?;
            self.edited(&path);
        }
        self.claims.extend(rescue.claim);
        if let Some(step) = rescue.typed {
            self.prompts.remember(Purpose::Command, &step);
            if self.is_idle() {
                self.prompts.ask(Purpose::Command, &step);
            }
        }
        Ok(())
    }
}
