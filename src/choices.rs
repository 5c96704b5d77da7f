//! Enums of choices, from their C numbers and from their words.

/// Gives an enum its `ALL` list and a checked conversion from its C number. With `words`, it also
/// parses from its variants' names, and from any others that are listed.
macro_rules! choices {
    ($name:ident else $error:ident: $($variant:ident),+) => {
        impl $name {
            /// Every choice, in the order of their C numbers.
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }

        impl TryFrom<i32> for $name {
            type Error = $crate::Error;

            fn try_from(number: i32) -> $crate::Result<Self> {
                match number {
                    $(n if n == Self::$variant as i32 => Ok(Self::$variant),)+
                    _ => Err($crate::Error::$error),
                }
            }
        }
    };
    (
        $name:ident else $error:ident: $($variant:ident),+;
        words $($word:literal => $meaning:ident),*
    ) => {
        choices!($name else $error: $($variant),+);

        impl $name {
            pub(crate) fn named(word: $crate::choices::Word) -> Option<Self> {
                word.among(words!($(stringify!($variant) => Self::$variant,)+ $($word => Self::$meaning),*))
            }
        }

        /// From its name in any letter case. Spaces, `_` and `-` are ignored.
        impl std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                Self::named($crate::choices::Word::new(text)).ok_or($crate::Error::$error)
            }
        }
    };
}

/// Whether a character counts for nothing in a word.
pub fn is_filler(c: char) -> bool {
    c.is_whitespace() || c == '_' || c == '-'
}

/// A text without its [fillers](is_filler), in small letters, and then zeros. One that is longer than
/// any word, or is not ASCII, is empty.
#[derive(Clone, Copy, PartialEq)]
pub struct Word([u8; 24]);

impl Word {
    pub fn new(text: &str) -> Self {
        let (mut letters, mut len) = ([0u8; 24], 0);
        for c in text.chars() {
            let letter = match c {
                'a'..='z' => c as u8,
                _ if is_filler(c) => continue,
                '!'..='~' => c.to_ascii_lowercase() as u8,
                _ => return Self::of(""),
            };
            let Some(place) = letters.get_mut(len) else { return Self::of("") };
            (*place, len) = (letter, len + 1);
        }
        Self(letters)
    }

    /// From a name that has no fillers.
    pub const fn of(name: &str) -> Self {
        let mut letters = [0u8; 24];
        letters.split_at_mut(name.len()).0.copy_from_slice(name.as_bytes());
        letters.make_ascii_lowercase();
        Self(letters)
    }

    pub fn is(self, name: &str) -> bool {
        self == Self::of(name)
    }

    /// What it means, if it is one of these.
    pub fn among<T: Copy>(self, meanings: &[(Self, T)]) -> Option<T> {
        meanings.iter().find(|(word, _)| *word == self).map(|&(_, meaning)| meaning)
    }
}

/// A table for [`Word::among`].
macro_rules! words {
    ($($name:expr => $meaning:expr),+ $(,)?) => {
        const { &[$(($crate::choices::Word::of($name), $meaning)),+] }
    };
}
