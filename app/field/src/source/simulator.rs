//! A simulated seismograph. Its records cross a simulated line in the chosen protocol, as a real one's would.

use super::pause;
use crate::instrument::{Instrument, Status};
use crate::line::Line;
use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_link::{Sender, TICK_MILLIS};
use shearline_project::{Document, PlannedBlow};
use shearline_protocol::SimulateBlow;
use shearline_seismic::Shot;
use shearline_signal::{Angle, Hertz, Metres, Seconds};
use shearline_simulate::{self as simulate, Demo, Fault, Recorder, Scenario, Spin};

const STEPS_PER_TICK: u32 = 10;
/// About 400,000 baud.
const BYTES_PER_STEP: usize = 1100;
const SAMPLE_RATE: Hertz = Hertz(4000.0);
/// On a noisy line, one bit in this many bytes is wrong.
const BYTES_PER_ERROR: usize = 6007;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Mishap {
    #[default]
    None,
    LooseTool,
    DeadChannel,
    WrongEnd,
    NoisyLine,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Controls {
    pub(crate) mishap: RwSignal<Mishap>,
    /// From the blow until its record has crossed the line.
    pub(crate) is_busy: RwSignal<bool>,
    recorded: StoredValue<Option<(String, Vec<u8>)>>,
}

/// Strikes the blow that the plan asks for.
pub(crate) fn strike(instrument: Instrument) {
    let (document, controls) = (instrument.project.document.get_untracked(), instrument.simulator);
    let Some(blow) = document.next_blow() else { return };
    controls.is_busy.set(true);
    spawn_local(async move {
        let scenario = scenario(&document, blow, controls.mishap.get_untracked());
        match instrument.worker.call("Simulating the blow", SimulateBlow(scenario)).await {
            Ok(bytes) => controls.recorded.set_value(Some((format!("{}.sg2", 1001 + document.blows.len()), bytes))),
            Err(failure) => {
                controls.is_busy.set(false);
                instrument.warn(failure);
            }
        }
    });
}

fn scenario(document: &Document, PlannedBlow { depth, shot }: PlannedBlow, mishap: Mishap) -> Scenario {
    let base = Scenario::downhole(Demo::NoisyDay.scenario().layers, vec![depth]);
    let shot = match (shot, mishap == Mishap::WrongEnd) {
        (Shot::P, _) => simulate::Shot::P,
        (Shot::Right, false) | (Shot::Left, true) => simulate::Shot::Right,
        _ => simulate::Shot::Left,
    };
    let fault = [(Mishap::LooseTool, Fault::Unclamped), (Mishap::DeadChannel, Fault::Dead)]
        .into_iter()
        .find(|pair| pair.0 == mishap);
    Scenario {
        seed: document.blows.len() as u64,
        offset: document.place(shot == simulate::Shot::P).offset.map_or(Metres(2.0), |offset| offset.value),
        shots: vec![shot],
        recorder: Recorder {
            interval: SAMPLE_RATE.period(),
            samples: 1280,
            pre_trigger: Seconds(0.02),
            ..base.recorder
        },
        // The tool turns as it goes down, but not between the blows of one depth.
        spin: Spin::Fixed(Angle(0.6 + 0.9 * depth.0)),
        faults: fault.map(|(_, fault)| (depth, fault)).into_iter().collect(),
        ..base
    }
}

pub(crate) fn start(instrument: Instrument) {
    let (turn, controls) = (instrument.begin(Status::Simulator), instrument.simulator);
    controls.recorded.set_value(None);
    controls.is_busy.set(false);
    spawn_local(async move {
        let mut simulator =
            Simulator { instrument, line: Line::new(instrument), sender: None, is_sending: false, bytes_sent: 0 };
        for step in (0..STEPS_PER_TICK).cycle().take_while(|_| !turn.is_over()) {
            if step == 0 {
                simulator.tick();
            }
            simulator.step();
            pause(TICK_MILLIS / STEPS_PER_TICK).await;
        }
    });
}

struct Simulator {
    instrument: Instrument,
    line: Line,
    sender: Option<Sender>,
    is_sending: bool,
    bytes_sent: usize,
}

impl Simulator {
    fn tick(&mut self) {
        let reply = self.line.tick();
        if let Some(sender) = &mut self.sender {
            sender.feed(&reply);
            sender.tick();
        }
    }

    fn step(&mut self) {
        if self.line.follow_settings() {
            self.sender = None;
        }
        let controls = self.instrument.simulator;
        let recorded = controls.recorded.write_value().take();
        if let Some((name, bytes)) = recorded {
            let sender = self.sender.take().map_or_else(|| Sender::new(self.line.settings()), Ok);
            let sender = sender.and_then(|mut sender| sender.send(&name, &bytes).map(|()| sender));
            (self.sender, self.is_sending) = (sender.map_err(|error| self.instrument.warn(error)).ok(), true);
        }
        if let Some(sender) = &mut self.sender {
            let mut bytes = sender.take(BYTES_PER_STEP);
            let is_noisy = controls.mishap.get_untracked() == Mishap::NoisyLine;
            for byte in &mut bytes {
                self.bytes_sent += 1;
                *byte ^= u8::from(is_noisy && self.bytes_sent.is_multiple_of(BYTES_PER_ERROR)) << 6;
            }
            sender.feed(&self.line.feed(&bytes));
        }
        if self.sender.as_ref().is_none_or(Sender::is_idle) && std::mem::take(&mut self.is_sending) {
            controls.is_busy.set(false);
        }
    }
}
