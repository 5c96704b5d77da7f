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

        /// From its name in any letter case. Spaces, `_` and `-` are ignored.
        impl std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                let words = [$((stringify!($variant), Self::$variant),)+ $(($word, Self::$meaning)),*];
                let found = words.into_iter().find(|(word, _)| $crate::choices::spells(text, word));
                found.map(|(_, choice)| choice).ok_or($crate::Error::$error)
            }
        }
    };
}

pub fn spells(text: &str, word: &str) -> bool {
    let letters = text.chars().filter(|&c| !c.is_whitespace() && c != '_' && c != '-');
    let small = |c: char| c.to_ascii_lowercase();
    letters.map(small).eq(word.chars().map(small))
}
