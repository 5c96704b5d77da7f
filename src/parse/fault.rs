//! What is wrong with a rule's text, in words that quote it.

use std::fmt;

use super::clauses::Clause;
use crate::Error;

/// A quotation is cut once it has so many bytes.
const MAX_QUOTED: usize = 60;

/// Why a text is no rule. It shows as a message that quotes the clause, and says what to write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleError(Box<(Error, String)>);

impl RuleError {
    /// The cause, as the C interface's status gives it.
    pub fn error(&self) -> Error {
        self.0.0
    }

    pub(crate) fn message(&self) -> &str {
        &self.0.1
    }

    pub(super) fn with_status(mut self, error: Error) -> Self {
        self.0.0 = error;
        self
    }
}

impl From<Error> for RuleError {
    fn from(error: Error) -> Self {
        plain(error.text()).with_status(error)
    }
}

impl fmt::Display for RuleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for RuleError {}

#[inline(never)]
pub fn plain(message: &str) -> RuleError {
    RuleError(Box::new((Error::BadRule, message.into())))
}

/// In quotes, on one line, and with any character that cannot be seen spelt out.
#[cold]
pub fn quoted(text: &str) -> String {
    let mut shown = String::from('"');
    for c in text.chars() {
        match c {
            _ if shown.len() > MAX_QUOTED => return shown + "...\"",
            _ if c.is_whitespace() => shown.push(' '),
            ..' '
            | '\u{7f}'..='\u{9f}'
            | '\u{ad}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}'
            | '\u{feff}' => {
                let digit = |shift: u32| b"0123456789ABCDEF"[(c as usize >> shift) % 16];
                shown += "<U+";
                shown.extend([12, 8, 4, 0].map(digit).map(char::from));
                shown.push('>');
            }
            _ => shown.push(c),
        }
    }
    shown + "\""
}

impl Clause<'_> {
    /// The clause in quotes, and then these parts of a sentence.
    #[cold]
    #[inline(never)]
    pub fn fault(&self, parts: &[&str]) -> RuleError {
        let message = parts.iter().fold(quoted(self.text) + ": ", |message, part| message + part);
        plain(&message)
    }

    /// As [`fault`](Self::fault), for one `item` of its value.
    #[cold]
    #[inline(never)]
    pub fn fault_in(&self, item: &str, advice: &str) -> RuleError {
        if item == self.value {
            return self.fault(&[advice]);
        }
        self.fault(&["in ", &quoted(item), ", ", advice])
    }

    /// An error whose own message says enough.
    #[cold]
    #[inline(never)]
    pub fn failure(&self, error: Error) -> RuleError {
        self.fault(&[error.text()]).with_status(error)
    }

    #[cold]
    #[inline(never)]
    pub fn clash(&self, other: &Self, advice: &str) -> RuleError {
        self.fault(&["it does not go with ", &quoted(other.text), ": ", advice])
    }
}
