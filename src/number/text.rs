//! Formatted numbers, which need no allocation unless they have dozens of real digits.

use std::fmt;

/// A formatted number. Its padding is only counted, so two billion digits cost no memory.
#[derive(Clone)]
pub struct Text {
    pub(super) number: Backward<40>,
    /// Zeros after the number.
    pub(super) padding: usize,
    pub(super) ending: Backward<8>,
}

impl Text {
    pub(crate) const EMPTY: Self =
        Self { number: Backward::EMPTY, padding: 0, ending: Backward::EMPTY };

    /// The length in bytes of UTF-8.
    #[inline]
    pub fn size(&self) -> usize {
        self.number.bytes().len() + self.padding + self.ending.bytes().len()
    }

    /// Fills an empty text with any other kind of value.
    pub(crate) fn show(&mut self, value: impl ToString) {
        self.number.extend(value.to_string().bytes().rev());
    }

    /// `to` is [`size`](Self::size) bytes.
    #[inline(always)]
    pub(crate) fn copy_to(&self, to: &mut [u8]) {
        let (number, rest) = to.split_at_mut(self.number.bytes().len());
        number.copy_from_slice(self.number.bytes());
        if !rest.is_empty() {
            let (padding, ending) = rest.split_at_mut(self.padding);
            padding.fill(b'0');
            ending.copy_from_slice(self.ending.bytes());
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";
        f.write_str(&String::from_utf8_lossy(self.number.bytes()))?;
        for written in (0..self.padding).step_by(ZEROS.len()) {
            f.write_str(&ZEROS[..ZEROS.len().min(self.padding - written)])?;
        }
        f.write_str(&String::from_utf8_lossy(self.ending.bytes()))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [number, ending] =
            [self.number.bytes(), self.ending.bytes()].map(String::from_utf8_lossy);
        write!(f, "Text({number:?}, {} zeros, {ending:?})", self.padding)
    }
}

/// Bytes that grow at the front, as digits come. The first `N` need no allocation.
#[derive(Clone)]
pub struct Backward<const N: usize> {
    short: [u8; N],
    /// The unused bytes at the start of `short`.
    room: usize,
    /// All of the bytes, if they outgrew `short`.
    long: Vec<u8>,
}

impl<const N: usize> Backward<N> {
    const EMPTY: Self = Self { short: [0; N], room: N, long: Vec::new() };

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        if self.long.is_empty() { &self.short[self.room..] } else { &self.long }
    }

    /// Puts each byte in front of the one before.
    #[inline(always)]
    pub fn extend(&mut self, bytes: impl IntoIterator<Item = u8>) {
        let mut room = self.room;
        for byte in bytes {
            match self.short.get_mut(room.wrapping_sub(1)) {
                Some(place) => (*place, room) = (byte, room - 1),
                None => self.spill(byte),
            }
        }
        self.room = room;
    }

    /// No number has much over a thousand real digits, so moving them all costs little.
    #[cold]
    fn spill(&mut self, byte: u8) {
        if self.long.is_empty() {
            self.long.extend(self.short);
        }
        self.long.insert(0, byte);
    }
}
