//! How a command ends, and the exit status for each way.

use std::io;
use std::process::ExitCode;

use super::output::tell;
use crate::store::{OpenError, ReadError, SaveError};

/// What a command that ran to its end has printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Success,
    /// Something is refuted or unproved.
    Unproved,
}

impl Verdict {
    pub fn status(self) -> ExitCode {
        ExitCode::from(u8::from(self == Self::Unproved))
    }
}

#[derive(Debug)]
pub enum Failure {
    /// Bad input or usage.
    Usage(String),
    /// There is no proof to work with, or a file fails its check.
    Unproved(String),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl Failure {
    /// For a command whose verdict stands whether or not anybody reads it.
    pub fn unless_closed_pipe(self) -> Result<(), Self> {
        if matches!(self, Self::ClosedPipe) { Ok(()) } else { Err(self) }
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Usage(message) => (message, 2),
            Self::Unproved(message) => (message, 1),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell(&format!("error: {}", message.strip_prefix("error: ").unwrap_or(&message)));
        ExitCode::from(status)
    }
}

impl From<OpenError> for Failure {
    fn from(error: OpenError) -> Self {
        match error {
            OpenError::Invalid(message) => Self::Unproved(message),
            _ => Self::Usage(error.to_string()),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<SaveError> for Failure {
    fn from(error: SaveError) -> Self {
        let help = if error.needs_consent() { "; choose another name, or add --force to replace it" } else { "" };
        Self::Usage(format!("{error}{help}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Usage(format!("cannot write the output: {error}")),
        }
    }
}
