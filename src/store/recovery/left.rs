//! The work that a run has left on disk: what it is, and how another run takes it over.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::details::{Edition, Version};
use super::site::{Part, Site};
use crate::search::Settings;
use crate::store::safe::write_private;
use crate::store::text::MAX_TEXT;
use crate::store::{Document, OpenError, Ron, Work, read_text};
use crate::syntax::parse_file;

#[derive(Clone)]
pub struct Left {
    site: Site,
    written: SystemTime,
}

/// All that comes back with a document. The fields are those of `Details`.
pub struct Rescue {
    pub earlier: Vec<(Work, Version)>,
    pub later: Vec<(Work, Version)>,
    /// What the editor has saved and the navigator has not taken up.
    pub draft: Option<String>,
    pub typed: Option<String>,
    pub unwritten: Vec<String>,
    /// Nothing if some part could not be read, as the files must then stay.
    pub claim: Option<Claim>,
}

/// The right to take the work that was read off offer.
pub struct Claim {
    site: Site,
    /// Nothing for a state without details.
    edition: Option<Edition>,
}

impl Left {
    pub(super) fn at(site: Site) -> Option<Self> {
        let written = [site.state(), &site.part(Part::Draft)].map(|path| path.metadata().ok()?.modified().ok());
        Some(Self { written: written[0].and(written[0].max(written[1]))?, site })
    }

    pub fn path(&self) -> &Path {
        self.site.state()
    }

    pub fn written(&self) -> SystemTime {
        self.written
    }

    /// Whether the navigator that wrote it still runs.
    pub fn is_in_use(&self) -> bool {
        self.site.is_in_use()
    }

    /// The spec file if there is one, and the names of the specs. Only the start of the state is read.
    pub fn subject(&self) -> (Option<PathBuf>, Vec<String>) {
        let mut start = Vec::new();
        // Each line of the source is indented and quoted.
        let _ = File::open(self.path()).and_then(|file| file.take(4 * MAX_TEXT).read_to_end(&mut start));
        let start = String::from_utf8_lossy(&start);
        let field = |name| Some(Ron::new(&start).entries()?.find(|entry| entry.key.name() == name)?.value);
        let source = field("source").and_then(|lines| lines.read::<Vec<String>>().ok());
        let specs = source.and_then(|lines| parse_file(&lines.join("\n")).ok()).map(|file| file.specs);
        let names = specs.iter().flatten().map(|spec| spec.name.to_string()).collect();
        (field("spec_file").and_then(|path| path.read().ok()?), names)
    }

    /// Reads it, and changes nothing. No later save takes the recovery file for the document's own.
    pub fn open(&self, settings: Settings) -> Result<(Document, Rescue), OpenError> {
        let (text, kept) = self.site.read()?;
        let mut document = Document::from_state(&self.path().to_string_lossy(), &text, settings.clone())?;
        let mut is_whole = kept.is_some() || !self.site.part(Part::Details).exists();
        let (edition, details) = kept.unzip();
        let details = details.unwrap_or_default();
        details.state_file.into_iter().for_each(|file| document.note_saved(file));
        let [earlier, later] = [details.earlier, details.later].map(|versions| {
            let open = |version: Version| version.open(settings.clone()).map(|work| (work, version));
            versions.into_iter().filter_map(|version| open(version).inspect_err(|_| is_whole = false).ok()).collect()
        });
        let draft = details.draft.and_then(|known| {
            let text = read_text(&self.site.part(Part::Draft)).inspect_err(|_| is_whole = false);
            text.ok().filter(|text| *text != known)
        });
        let claim = is_whole.then(|| Claim { site: self.site.clone(), edition });
        Ok((document, Rescue { earlier, later, draft, typed: details.typed, unwritten: details.unwritten, claim }))
    }

    pub fn delete(&self) -> io::Result<()> {
        if self.is_in_use() { Err(io::Error::other("its navigator still runs")) } else { self.site.remove() }
    }
}

impl Claim {
    /// Call it once the work is safe elsewhere, or given up. Whatever its owner has added since stays on offer,
    /// and so does all of it if this fails.
    pub fn settle(self) {
        let Self { site, edition } = self;
        match edition.and_then(|edition| ron::to_string(&edition).ok()) {
            Some(receipt) => {
                let _ = write_private(&site.part(Part::Receipt), &receipt, site.folder());
                site.sweep();
            }
            None => drop(site.remove()),
        }
    }
}
