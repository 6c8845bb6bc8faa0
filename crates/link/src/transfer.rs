//! What XMODEM, YMODEM and ZMODEM share: the file on its way, its announcement, and the CRC.

use crate::{Event, LinkError, Output, Progress};
use crc::{CRC_16_XMODEM, Crc};
use shearline_formats::{Limit, Seg2Length, seg2_length};

pub(crate) static CRC16: Crc<u16> = Crc::<u16>::new(&CRC_16_XMODEM);
pub(crate) const CAN: u8 = 0x18;
/// Stops a sender of any of the three protocols.
pub(crate) const CANCEL: [u8; 8] = [CAN; 8];
/// Damaged blocks in a row at which a file is given up.
pub(crate) const MAX_TRIES: u32 = 20;

#[derive(Default)]
pub(crate) struct Transfer {
    name: Option<String>,
    pub(crate) size: Option<usize>,
    pub(crate) bytes: Vec<u8>,
}

impl Transfer {
    /// Reads "name NUL size ...". The sender's folders are dropped from the name.
    pub(crate) fn announced(announcement: &[u8]) -> Result<Self, LinkError> {
        let mut fields = announcement.split(|&byte| byte == 0).map(String::from_utf8_lossy);
        let path = fields.next().unwrap_or_default();
        let name: String = path.rsplit(['/', '\\']).next().unwrap_or_default().replace(char::is_control, "");
        let mut transfer = Self { name: Some(name).filter(|name| !name.is_empty()), ..Self::default() };
        if let Some(size) = fields.next().and_then(|details| details.split(' ').next()?.parse::<u64>().ok()) {
            transfer.check_size(size)?;
            transfer.size = Some(size as usize);
        }
        Ok(transfer)
    }

    pub(crate) fn announcement(name: &str, size: usize) -> Vec<u8> {
        format!("{name}\0{size}\0").into_bytes()
    }

    /// Takes the size, where none was announced, from the SEG-2 headers so far. Returns the least that it can be.
    pub(crate) fn learn_seg2_size(&mut self) -> Result<usize, LinkError> {
        match self.size.map_or_else(|| seg2_length(&self.bytes), |size| Ok(Seg2Length::Exactly(size))) {
            Ok(Seg2Length::Exactly(size)) => Ok(*self.size.insert(size)),
            Ok(Seg2Length::AtLeast(size)) => Ok(size),
            Err(cause) => Err(LinkError::Malformed(cause.to_string())),
        }
    }

    pub(crate) fn append(&mut self, data: &[u8]) -> Result<(), LinkError> {
        self.check_size((self.bytes.len() + data.len()) as u64)?;
        self.bytes.extend_from_slice(data);
        Ok(())
    }

    fn check_size(&self, size: u64) -> Result<(), LinkError> {
        let limit = Limit::FileBytes.most();
        if size > limit { Err(LinkError::TooLarge { name: self.label(), size, limit }) } else { Ok(()) }
    }

    pub(crate) fn is_short(&self) -> bool {
        self.size.is_some_and(|size| self.bytes.len() < size)
    }

    /// Hands the file over, unless less came than was promised.
    pub(crate) fn deliver(self, out: &mut Output) {
        if self.is_short() {
            out.fail(self.interrupted());
        } else {
            out.events.push(Event::Record { name: self.name, bytes: self.bytes });
        }
    }

    pub(crate) fn interrupted(&self) -> LinkError {
        LinkError::Interrupted { name: self.label(), received: self.bytes.len() }
    }

    pub(crate) fn too_noisy(&self) -> LinkError {
        LinkError::TooNoisy { name: self.label(), tries: MAX_TRIES }
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress { name: self.label(), received: self.bytes.len(), size: self.size }
    }

    fn label(&self) -> String {
        self.name.clone().unwrap_or_else(|| "The record".into())
    }
}
