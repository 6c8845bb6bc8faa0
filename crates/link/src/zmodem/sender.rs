use super::wire::*;
use crate::sender::Transmit;
use crate::transfer::Transfer;

const SUBPACKET: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Calling,
    Announced,
    Sending,
    Closing,
    Done,
}

/// Sends one file in a session of its own.
pub(crate) struct Sender {
    name: String,
    bytes: Vec<u8>,
    decoder: Decoder,
    phase: Phase,
}

impl Sender {
    pub(crate) fn new(name: &str, bytes: &[u8]) -> Self {
        Self { name: name.into(), bytes: bytes.into(), decoder: Decoder::default(), phase: Phase::Calling }
    }

    fn enter(&mut self, phase: Phase, line: &mut Vec<u8>) {
        self.phase = phase;
        self.prompt(line);
    }

    fn send_from(&mut self, offset: usize, line: &mut Vec<u8>) {
        line.clear();
        write_binary_header(ZDATA, offset as u32, line);
        for data in self.bytes.get(offset..).unwrap_or_default().chunks(SUBPACKET) {
            write_subpacket(data, MORE, line);
        }
        write_subpacket(&[], LAST, line);
        self.enter(Phase::Sending, line);
    }
}

impl Transmit for Sender {
    fn hear(&mut self, byte: u8, line: &mut Vec<u8>) {
        match self.decoder.push(byte) {
            Some(Frame::Header { kind, argument }) => match (self.phase, kind) {
                (Phase::Calling, ZRINIT) => self.enter(Phase::Announced, line),
                (Phase::Announced | Phase::Sending, ZRPOS) => self.send_from(argument as usize, line),
                (Phase::Announced, ZSKIP) | (Phase::Sending, ZRINIT) => self.enter(Phase::Closing, line),
                (Phase::Closing, ZFIN) => {
                    line.extend(b"OO");
                    self.phase = Phase::Done;
                }
                (_, ZNAK) => self.prompt(line),
                _ => {}
            },
            Some(Frame::Cancelled) => {
                line.clear();
                self.phase = Phase::Done;
            }
            _ => {}
        }
    }

    fn prompt(&mut self, line: &mut Vec<u8>) {
        match self.phase {
            Phase::Calling => write_hex_header(ZRQINIT, 0, line),
            Phase::Announced => {
                write_binary_header(ZFILE, 0, line);
                write_subpacket(&Transfer::announcement(&self.name, self.bytes.len()), LAST_ACK, line);
            }
            Phase::Sending => write_binary_header(ZEOF, self.bytes.len() as u32, line),
            Phase::Closing => write_hex_header(ZFIN, 0, line),
            Phase::Done => {}
        }
    }

    fn is_done(&self) -> bool {
        self.phase == Phase::Done
    }
}
