//! Numbers at any offset of a byte slice, in either byte order.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Little,
    Big,
}

impl Order {
    /// The bytes of one number, least significant first.
    pub(crate) fn to_little<const N: usize>(self, mut bytes: [u8; N]) -> [u8; N] {
        if self == Self::Big {
            bytes.reverse();
        }
        bytes
    }
}

/// Each getter gives `None` past the end of the bytes.
#[derive(Clone, Copy)]
pub(crate) struct Binary<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) order: Order,
}

impl Binary<'_> {
    fn array<const N: usize>(self, offset: usize) -> Option<[u8; N]> {
        Some(self.order.to_little(*self.bytes.get(offset..)?.first_chunk()?))
    }

    pub(crate) fn u16(self, offset: usize) -> Option<u16> {
        self.array(offset).map(u16::from_le_bytes)
    }

    pub(crate) fn u32(self, offset: usize) -> Option<u32> {
        self.array(offset).map(u32::from_le_bytes)
    }

    pub(crate) fn i16(self, offset: usize) -> Option<i16> {
        self.array(offset).map(i16::from_le_bytes)
    }

    pub(crate) fn i32(self, offset: usize) -> Option<i32> {
        self.array(offset).map(i32::from_le_bytes)
    }

    pub(crate) fn u64(self, offset: usize) -> Option<u64> {
        self.array(offset).map(u64::from_le_bytes)
    }

    /// As the decimal that was meant: 0.001, and not 0.001 000 000 047.
    pub(crate) fn f32(self, offset: usize) -> Option<f64> {
        self.array(offset).map(f32::from_le_bytes)?.to_string().parse().ok()
    }

    pub(crate) fn f64(self, offset: usize) -> Option<f64> {
        self.array(offset).map(f64::from_le_bytes)
    }

    /// `None` also for a value so far from 1 that the bytes must hold something else.
    pub(crate) fn positive_f64(self, offset: usize) -> Option<f64> {
        self.f64(offset).filter(|value| (1e-12..1e12).contains(value))
    }

    /// A field of ASCII text, without its padding.
    pub(crate) fn text(self, offset: usize, length: usize) -> String {
        let letters = self.part(offset, length).bytes.iter().take_while(|&&byte| byte != 0);
        let text: String = letters.map(|&byte| if byte.is_ascii_graphic() { byte.into() } else { ' ' }).collect();
        text.trim().to_owned()
    }

    /// Up to `length` bytes from `offset`.
    pub(crate) fn part(self, offset: usize, length: usize) -> Self {
        let rest = self.bytes.get(offset..).unwrap_or_default();
        Self { bytes: &rest[..length.min(rest.len())], order: self.order }
    }
}
