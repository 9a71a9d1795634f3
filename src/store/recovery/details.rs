//! What a navigator's work has beyond a saved state.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::search::Settings;
use crate::store::{Document, OpenError, StateFile, Work};

/// Names the work as the user last left it. The prover's further moves do not make a new edition.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Edition(u64);

impl Edition {
    pub fn fresh() -> Self {
        Self(fastrand::u64(..))
    }
}

/// A later release may add fields, and must still read these.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    /// The saved state that the work was last read from or written to.
    pub state_file: Option<StateFile>,
    /// What undoing goes back to, and what redoing goes on to. The nearest of each is last.
    pub earlier: Vec<Version>,
    pub later: Vec<Version>,
    /// If there is a draft, the text that it had when it was made or last taken up. Any other text in it is work.
    pub draft: Option<String>,
    /// A step on the command line.
    pub typed: Option<String>,
    /// The files that saves and exports were still to write.
    pub unwritten: Vec<String>,
}

/// The file that holds the details.
#[derive(Serialize, Deserialize)]
pub struct Record {
    /// The digest of the state that they go with.
    pub state: u64,
    pub edition: Edition,
    pub details: Details,
}

/// The user's work on another text of the specs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Version {
    /// What messages call the change between it and its neighbour.
    pub change: String,
    state: LazyText,
}

impl Version {
    pub fn of(work: &Work, change: String) -> Self {
        let work = work.clone();
        Self { change, state: LazyText::new(move || work.own_part()) }
    }

    pub(super) fn open(&self, settings: Settings) -> Result<Work, OpenError> {
        Document::from_state(&self.change, &self.state.0, settings).map(Document::into_work)
    }
}

/// It is made once, by the thread that first writes it, so no key waits for that.
#[derive(Clone)]
struct LazyText(Arc<LazyLock<String, Maker>>);

type Maker = Box<dyn FnOnce() -> String + Send>;

impl LazyText {
    fn new(make: impl FnOnce() -> String + Send + 'static) -> Self {
        Self(Arc::new(LazyLock::new(Box::new(make))))
    }
}

impl Serialize for LazyText {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for LazyText {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(|text| Self::new(|| text))
    }
}
