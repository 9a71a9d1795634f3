//! The library's public face. Every type is opaque, so that the rest of the crate is free to change.

use std::fmt;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use crate::algorithm::Runner;
use crate::kernel::Theorem;
use crate::logic::Name;
use crate::search::{self, LemmaId, Settings, Stop};
use crate::store::{self, Document, OpenError, Overwrite};
use crate::syntax::{Notation, Signatures, parse_call};

/// The specs of one file, with all the search done on them so far.
///
/// ```
/// use sortilege::{Outcome, ProofState};
///
/// let mut state = ProofState::parse("spec Sort[X: List] -> V: List ensures M[V] = M[X] and IsSorted[V]")?;
/// state.prove(std::time::Duration::from_secs(10));
/// let Some(Outcome::Proved(sort)) = state.outcome("Sort") else { panic!("not proved") };
/// assert_eq!(sort.run("Sort[<3, 1, 2>]")?, "<1, 2, 3>");
/// # Ok::<(), sortilege::Error>(())
/// ```
pub struct ProofState(Document);

/// What has come of one spec or lemma.
///
/// ```
/// use sortilege::{ErrorKind, Outcome, ProofState};
///
/// let mut state = ProofState::parse(
///     "lemma Tail[a: Elem, X: List] requires IsSorted[a :: X] ensures IsSorted[X]
///      lemma Any[X: List] ensures IsSorted[X]",
/// )?;
/// state.prove(std::time::Duration::from_secs(10));
/// let state = ProofState::check(&state.to_ron())?;
/// assert_eq!(state.specs(), ["Tail", "Any"]);
/// assert!(state.statement("Tail").unwrap().starts_with("lemma Tail[a: Elem, X: List]"));
/// let Some(Outcome::Proved(lemma)) = state.outcome("Tail") else { panic!("not proved") };
/// assert!(lemma.rules().is_empty());
/// assert_eq!(lemma.run("Tail[1, <2>]").unwrap_err().kind(), ErrorKind::Run);
/// let Some(Outcome::Refuted(input)) = state.outcome("Any") else { panic!("not refuted") };
/// assert_eq!(input.to_string(), "X = <1, 0>");
/// # Ok::<(), sortilege::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The kernel has checked a proof, and this is its algorithm. That of a lemma has no rules.
    Proved(Algorithm),
    /// The kernel has checked that some input has no valid output.
    Refuted(Counterexample),
    /// Neither, so far.
    #[non_exhaustive]
    Unknown {
        /// Why, in a few words for people, such as `time limit`.
        reason: String,
    },
}

/// The rewrite rules of a proved spec and its auxiliaries. It displays as its rules, one to a line.
#[derive(Clone)]
pub struct Algorithm(Arc<Theorem>);

/// An input that meets `requires` and has no valid output, or makes a lemma false. It displays as in `a = 0, X = <1>`.
///
/// ```
/// use sortilege::{Outcome, ProofState};
///
/// let mut state = ProofState::parse("spec Pick[X: List] -> a: Elem ensures a in X")?;
/// state.prove(std::time::Duration::from_secs(10));
/// let Some(Outcome::Refuted(input)) = state.outcome("Pick") else { panic!("not refuted") };
/// assert_eq!(input.to_string(), "X = <>");
/// # Ok::<(), sortilege::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample(String);

/// A failure, which displays as a full message for people.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read, or could not safely be written.
    File,
    /// The text of a spec file, a saved state or a call is malformed.
    Syntax,
    /// A saved state claims something that the kernel does not bear out.
    Check,
    /// A call breaks `requires`, overflows a number or runs out of memory, or there is nothing to run.
    Run,
}

/// Only `prove` is given a time limit.
fn unhurried() -> Settings {
    Settings { timeout: Duration::MAX, ..Settings::default() }
}

impl ProofState {
    /// Reads the text of a spec file. Nothing is proved until [`prove`](Self::prove).
    ///
    /// ```
    /// let error = sortilege::ProofState::parse("spec F[X: Lisst] -> V: List ensures V = X").unwrap_err();
    /// assert_eq!(error.kind(), sortilege::ErrorKind::Syntax);
    /// assert!(error.to_string().contains("Lisst"));
    /// ```
    pub fn parse(source: &str) -> Result<Self, Error> {
        Document::from_spec("the spec", source, unhurried()).map(Self).map_err(Error::opening)
    }

    /// Reads a spec file or a saved state. A saved state is checked as by [`check`](Self::check).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        store::open(path.as_ref(), unhurried()).map(Self).map_err(Error::opening)
    }

    /// Replays the text of a saved state through the kernel, with no search. A sound state may
    /// still be unfinished: [`outcome`](Self::outcome) says what it proves.
    ///
    /// ```
    /// use sortilege::{Outcome, ProofState};
    ///
    /// let mut state = ProofState::parse("spec Add[a: Elem, X: List] -> V: List ensures M[V] = {a} + M[X]")?;
    /// state.prove(std::time::Duration::from_secs(10));
    /// let checked = ProofState::check(&state.to_ron())?;
    /// assert!(matches!(checked.outcome("Add"), Some(Outcome::Proved(_))));
    /// # Ok::<(), sortilege::Error>(())
    /// ```
    pub fn check(saved: &str) -> Result<Self, Error> {
        Document::from_state("the saved state", saved, Settings::default()).map(Self).map_err(Error::opening)
    }

    /// Searches for a first proof or a counterexample of each spec, for at most `timeout` each.
    /// Another call goes on from where this one stopped.
    pub fn prove(&mut self, timeout: Duration) {
        let workspace = &mut self.0.workspace;
        workspace.set_settings(Settings { timeout, ..Settings::default() });
        workspace.run();
    }

    /// The name of each spec and lemma, in file order. A spec with several functions goes by the first.
    pub fn specs(&self) -> Vec<String> {
        let workspace = &self.0.workspace;
        workspace.specs().map(|spec| workspace[spec].spec.name.to_string()).collect()
    }

    /// What has come of the spec of a function; `None` if no spec of the file has that function.
    pub fn outcome(&self, function: &str) -> Option<Outcome> {
        let (workspace, spec) = (&self.0.workspace, self.find(function)?);
        Some(match workspace.outcome(spec) {
            search::Outcome::Proved(solution) => Outcome::Proved(Algorithm(solution.theorem)),
            search::Outcome::Refuted(input) => {
                Outcome::Refuted(Counterexample(workspace.input_text(spec, &input, Notation::Ascii)))
            }
            search::Outcome::Unknown { stop, .. } => {
                Outcome::Unknown { reason: stop.map_or("the search is unfinished", Stop::reason).to_owned() }
            }
        })
    }

    /// The spec as the language writes it: what a checked state has in fact proved or refuted.
    pub fn statement(&self, function: &str) -> Option<String> {
        Some(Notation::Ascii.spec(&self.0.workspace[self.find(function)?].spec))
    }

    /// The text of a saved state.
    pub fn to_ron(&self) -> String {
        self.0.to_text(None)
    }

    /// Writes a saved state all at once. It never replaces a file that holds other work.
    ///
    /// ```
    /// use sortilege::ProofState;
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("pick.ron");
    /// ProofState::parse("spec Pick[X: List] -> a: Elem requires X != <> ensures a in X")?.save(&path)?;
    /// assert_eq!(ProofState::load(&path)?.specs(), ["Pick"]);
    /// # Ok::<(), sortilege::Error>(())
    /// ```
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.0.save(path.as_ref(), Overwrite::SearchResult).map_err(|error| Error::new(ErrorKind::File, error))
    }

    fn find(&self, function: &str) -> Option<LemmaId> {
        let workspace = &self.0.workspace;
        workspace.lemma_named(Name::new(&store::tidy(function))).filter(|&lemma| workspace.is_stated(lemma))
    }
}

impl Algorithm {
    /// Each rule in ASCII, the spec's own first.
    pub fn rules(&self) -> Vec<String> {
        if self.0.spec().is_fact() {
            return Vec::new();
        }
        self.0.algorithm().rules.iter().map(|rule| rule.text(Notation::Ascii)).collect()
    }

    /// Evaluates a call of any of its functions, such as `Sort[<3, 1, 2>]`, to a value such as `<1, 2, 3>`.
    pub fn run(&self, call: &str) -> Result<String, Error> {
        if self.0.spec().is_fact() {
            return Err(Error::new(
                ErrorKind::Run,
                format!("`{}` is a lemma, and has nothing to run", self.0.spec().name),
            ));
        }
        let (algorithm, text) = (self.0.algorithm(), store::tidy(call));
        let call = parse_call(&text, &Signatures::of_specs(algorithm.specs()))
            .map_err(|error| Error::new(ErrorKind::Syntax, error.render("the call", &text)))?;
        let run = Runner::new(&algorithm).run(call.function, &call.args);
        let run = run.map_err(|error| Error::new(ErrorKind::Run, error))?;
        Ok(Notation::Ascii.value(&run.results[usize::from(call.function.output)], &call.words))
    }
}

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    fn new(kind: ErrorKind, message: impl ToString) -> Self {
        let message = message.to_string();
        Self { kind, message: store::sanitize_lines(message.strip_prefix("error: ").unwrap_or(&message)).into_owned() }
    }

    /// Not a `From`, which would put an internal type in the public API.
    fn opening(error: OpenError) -> Self {
        let kind = match error {
            OpenError::Unreadable(_) => ErrorKind::File,
            OpenError::Malformed(_) => ErrorKind::Syntax,
            OpenError::Invalid(_) => ErrorKind::Check,
        };
        Self::new(kind, error)
    }
}

impl fmt::Debug for ProofState {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("ProofState").field("specs", &self.specs()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Algorithm").field(&self.rules()).finish()
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.rules().join("\n"))
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}
