//! The forms for the protocol and the port. A change applies at once, even while connected.

use crate::instrument::use_instrument;
use crate::remembered::{Parity, Remembered};
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{Notice, NumberField, Select, TextField, Tone};
use shearline_link::{FirstColumn, Protocol, Settings, TriggerKind};
use std::ops::RangeInclusive;

const BAUD_RATES: [u32; 12] =
    [1200, 4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600, 1_000_000, 2_000_000];

fn choice<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: Vec<(T, impl Into<String>)>,
    place: fn(&mut Remembered) -> &mut T,
) -> AnyView {
    let remembered = use_instrument().remembered;
    let on_change = move |value| *place(&mut remembered.write()) = value;
    view! { <Select label options value=move || *place(&mut remembered.get()) on_change /> }.into_any()
}

fn number(
    label: &'static str,
    unit: Unit,
    range: RangeInclusive<f64>,
    place: fn(&mut Settings) -> &mut f64,
) -> AnyView {
    let (remembered, (min, max)) = (use_instrument().remembered, range.into_inner());
    let on_change =
        move |value: Option<f64>| value.into_iter().for_each(|value| *place(&mut remembered.write().link) = value);
    view! { <NumberField label unit min max value=move || Some(*place(&mut remembered.get().link)) on_change /> }
        .into_any()
}

fn caveat(settings: &Settings) -> Option<&'static str> {
    match settings.protocol {
        protocol if protocol.is_stream() && settings.trigger.kind == TriggerKind::Threshold => Some(
            "Time zero is when that sensor passes the level. Use one that stays beside the source: on the tool's own, every travel time would be zero.",
        ),
        Protocol::Numbers if settings.first_column == FirstColumn::Channel => Some(
            "Plain lines have no check, and every velocity rests on this sample rate. A first column of microseconds proves it, and reveals lost lines.",
        ),
        Protocol::RawSeg2 => Some(
            "A raw stream has no check, so line noise can change samples unnoticed. Use ZMODEM if the instrument has it.",
        ),
        _ => None,
    }
}

#[component]
pub(super) fn ProtocolForm() -> impl IntoView {
    let remembered = use_instrument().remembered;
    let protocol = Memo::new(move |_| remembered.read().link.protocol);
    let caveat = Memo::new(move |_| caveat(&remembered.read().link));
    view! {
        <div class="fields link-settings">
            {choice("Protocol", Protocol::ALL.map(|protocol| (protocol, protocol.name())).to_vec(), |all| &mut all.link.protocol)}
            {move || (protocol.get() == Protocol::Numbers).then(numbers_fields)}
            {move || (protocol.get() == Protocol::Gcf).then(|| view! {
                <TextField label="Streams, in channel order" value=move || remembered.read().link.gcf_streams.clone()
                    on_change=move |streams| remembered.write().link.gcf_streams = streams />
            })}
            {move || protocol.get().is_stream().then(trigger_fields)}
        </div>
        {move || caveat.get().map(|text| view! { <Notice tone=Tone::Warn>{text}</Notice> })}
    }
}

fn numbers_fields() -> Vec<AnyView> {
    let columns = vec![
        (FirstColumn::Channel, "Channel 1"),
        (FirstColumn::Counter, "A counter"),
        (FirstColumn::Microseconds, "Microseconds"),
    ];
    vec![
        number("Sample rate", Unit::Frequency, 1.0..=1e5, |link| &mut link.sample_rate.0),
        choice("First column", columns, |all| &mut all.link.first_column),
    ]
}

fn trigger_fields() -> Vec<AnyView> {
    let kinds = vec![(TriggerKind::Switch, "Hammer switch"), (TriggerKind::Threshold, "Sensor threshold")];
    vec![
        choice("Trigger", kinds, |all| &mut all.link.trigger.kind),
        choice("Trigger channel", Vec::from_iter((1..=32).map(|n: usize| (n, n.to_string()))), |all| {
            &mut all.link.trigger.channel
        }),
        number("Trigger level", Unit::None, 1e-9..=1e12, |link| &mut link.trigger.level),
        number("Pre-trigger", Unit::Time, 0.0..=1.0, |link| &mut link.trigger.pre_trigger.0),
        number("Record length", Unit::Time, 0.001..=10.0, |link| &mut link.trigger.length.0),
    ]
}

#[component]
pub(super) fn FramingForm() -> impl IntoView {
    let parities = vec![(Parity::None, "None"), (Parity::Even, "Even"), (Parity::Odd, "Odd")];
    view! {
        <div class="fields link-settings">
            {choice("Baud rate", BAUD_RATES.map(|baud| (baud, baud.to_string())).to_vec(), |all| &mut all.framing.baud)}
            {choice("Data bits", vec![(8, "8"), (7, "7")], |all| &mut all.framing.data_bits)}
            {choice("Parity", parities, |all| &mut all.framing.parity)}
            {choice("Stop bits", vec![(1, "1"), (2, "2")], |all| &mut all.framing.stop_bits)}
            {choice("Flow control", vec![(false, "None"), (true, "RTS/CTS")], |all| &mut all.framing.rts_cts)}
        </div>
    }
}
