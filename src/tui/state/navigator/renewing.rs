//! Passes the work on to a new process. Formulas are never freed, so nothing else gives back those of earlier searches.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Navigator;
use crate::logic::Expr;
use crate::search::{Settings, Tactic};
use crate::store::Recovery;
use crate::tui::look::Ink;
use crate::tui::state::files::Standing;
use crate::tui::state::prompt::Purpose;
use crate::tui::state::reading::{Reading, View};
use crate::tui::state::steering::{Prover, Steering};

const BYTES_PER_FORMULA: usize = 140;
/// In nodes. The formulas of so large a work may be its own, and a new process would only make them again.
const LARGE: usize = 2500;

/// What a new process needs to go on where this one stops, beyond the work. That is in the recovery file.
#[derive(Serialize, Deserialize)]
pub struct Legacy {
    files: Standing,
    timeout: Duration,
    max_nodes: usize,
    disabled: Vec<String>,
    is_proving: bool,
    theme: String,
    view: View,
    routine: bool,
    instantiated: bool,
    query: String,
    typed: [Vec<String>; Purpose::REMEMBERED.len()],
    message: Option<String>,
}

impl Navigator {
    /// Call it when other work has taken the place of a search.
    pub(super) fn consider_renewal(&mut self) {
        let megabytes = (Expr::allocated() * BYTES_PER_FORMULA) >> 20;
        self.is_renewal_due = megabytes >= self.preferences.memory && self.workspace().nodes() < LARGE;
    }

    /// Whether it is time for a new process, and that would cut nothing short.
    pub fn wants_renewal(&self) -> bool {
        let is_busy = self.activity().is_some() || self.running.job().is_some() || !self.effects.is_empty();
        self.is_idle() && !is_busy && self.is_renewal_due
    }

    /// It is not tried again until more memory is to be freed.
    pub fn renewal_failed(&mut self, why: &str) {
        self.is_renewal_due = false;
        self.complain(format!("The memory of earlier searches is not freed: {why}. To free it, save and start again."));
    }

    pub fn bequeath(&self) -> Legacy {
        let Self { reading, steering, files, prompts, .. } = self;
        let (settings, outline) = (reading.workspace().settings(), reading.outline());
        let disabled = Tactic::all().filter(|&tactic| settings.disabled.contains(tactic));
        Legacy {
            files: files.standing(),
            timeout: settings.timeout,
            max_nodes: settings.max_nodes,
            disabled: disabled.map(|tactic| tactic.key().to_owned()).collect(),
            is_proving: steering.is_on_file(),
            theme: self.look.theme.name.clone(),
            view: outline.view,
            routine: outline.routine,
            instantiated: reading.is_instantiated(),
            query: reading.query().to_owned(),
            typed: Purpose::REMEMBERED.map(|purpose| prompts.history(purpose).into_iter().map(str::to_owned).collect()),
            message: self.message().filter(|(ink, _)| *ink == Ink::Text).map(|(_, text)| text.clone()),
        }
    }

    /// Goes on with the work in its recovery file, in place of its own.
    pub fn inherit(&mut self, legacy: Legacy) -> Result<(), String> {
        let Legacy { timeout, max_nodes, .. } = legacy;
        let disabled = legacy.disabled.iter().filter_map(|key| Tactic::from_key(key)).collect();
        let settings = Settings { timeout, max_nodes, disabled, ..self.workspace().settings().clone() };
        let kept = self.recovery.as_ref().and_then(Recovery::kept).ok_or("the recovery file is gone")?;
        let (document, rescue) = kept.open(settings).map_err(|error| error.to_string())?;
        self.steering = Steering::between(rescue.earlier, rescue.later);
        (self.reading, self.files) = (Reading::new(document), legacy.files.into());
        rescue.draft.map(|text| self.restore_draft(&text)).transpose()?;

        self.reading.set_view(legacy.view);
        self.reading.set_query(&legacy.query);
        if legacy.routine != self.reading.outline().routine {
            self.reading.toggle_routine();
        }
        if legacy.instantiated {
            self.reading.toggle_instantiated();
        }
        for (purpose, lines) in Purpose::REMEMBERED.into_iter().zip(legacy.typed) {
            lines.iter().for_each(|line| self.prompts.remember(purpose, line));
        }
        if self.preferences.choose_theme(&legacy.theme).is_ok() {
            self.set_theme(self.preferences.theme);
        }
        if legacy.is_proving {
            self.steering.resume(&mut self.reading, Prover::Running);
        }
        let news = "The memory of earlier searches is freed.";
        self.say(legacy.message.map_or(news.to_owned(), |message| format!("{message} {news}")));
        Ok(())
    }
}
