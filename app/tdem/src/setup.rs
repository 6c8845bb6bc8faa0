//! What a sounding's numbers were taken to mean, and changing it.

use crate::line::Line;
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_figures::tdem::describe_setup;
use shearline_kit::{Button, Dialog, Kind, NumberField, Panel, Select, use_preferences};
use shearline_signal::{Hertz, Metres, Seconds};
use shearline_tdem::{Channel, LoopShape, Prefix, Receiver, Setup, Station, TimeZero, VoltageUnit};
use std::sync::Arc;

pub(crate) fn panel(line: Line) -> AnyView {
    let (open, preferences) = (RwSignal::new(false), use_preferences());
    let is_changed = move || line.station(|station| station.setup != station.sounding.setup).unwrap_or_default();
    let assumptions =
        Memo::new(move |_| line.station(|station| station.sounding.assumptions.clone()).unwrap_or_default());
    view! {
        <Panel title="Set-up">
            <p>{move || line.station(|station| describe_setup(&station.setup, preferences.units()))}</p>
            <p class="field-label">
                {move || line.station(|station| format!("Assumed in reading {}", station.file))}
                {move || is_changed().then(|| view! { " "<span class="badge user">"changed since"</span> })}
            </p>
            <ul class="tdem-assumed small muted">{move || assumptions.get().into_iter().map(|text| view! { <li>{text}</li> }).collect_view()}</ul>
            <Button label="Change the set-up…" on:click=move |_| open.set(true) />
            <Dialog title=move || format!("Set-up of {}", line.station(|station| station.name().to_owned()).unwrap_or_default()) open wide=true>
                {form(line, open)}
            </Dialog>
        </Panel>
    }
    .into_any()
}

fn form(line: Line, open: RwSignal<bool>) -> AnyView {
    let count = Memo::new(move |_| line.station(|station| station.setup.channels.len()).unwrap_or(0));
    let station = line.selected.get_untracked();
    let spread = move |_| {
        line.edit(|survey| {
            let setup = survey.stations[station].setup.clone();
            for other in survey.stations.iter_mut().filter(|other| other.setup.channels.len() == setup.channels.len()) {
                adopt(&mut other.setup, &setup);
            }
        });
    };
    let remove = move |_| {
        open.set(false);
        line.edit(|survey| drop(survey.stations.remove(station)));
    };
    view! {
        <h3>"Loop"</h3>
        <div class="fields">{array(line)}</div>
        <h3>"Units and time zero"</h3>
        <div class="fields">{units(line)}</div>
        {move || (0..count.get()).map(|index| channel(line, index)).collect_view()}
        <h3>"Place"</h3>
        <div class="fields">
            {length(line, "Distance along the line", f64::NEG_INFINITY, |station| station.distance, |station, value| station.distance = value)}
            {length(line, "Elevation", f64::NEG_INFINITY, |station| station.elevation, |station, value| station.elevation = value)}
        </div>
        <div class="row">
            <Button label="Use for all soundings" on:click=spread />
            <Button label="Back to the file's" on:click=move |_| line.edit_station(|station| station.setup = station.sounding.setup.clone()) />
            <span class="grow" />
            <Button label="Remove this sounding" kind=Kind::Danger on:click=remove />
        </div>
    }
    .into_any()
}

/// A current was measured at its own station, so it is kept.
fn adopt(setup: &mut Setup, model: &Setup) {
    let merged = |(own, new): (&Channel, &Channel)| Channel { current: own.current.or(new.current), ..*new };
    *setup = Setup { channels: setup.channels.iter().zip(&model.channels).map(merged).collect(), ..model.clone() };
}

type Getter = Arc<dyn Fn(&Station) -> Option<f64> + Send + Sync>;
type Setter = Arc<dyn Fn(&mut Station, Option<f64>) + Send + Sync>;

fn number(line: Line, (label, unit, min): (&'static str, Unit, f64), get: Getter, set: Setter) -> AnyView {
    let on_change = move |value| line.edit_station(|station| set(station, value));
    view! { <NumberField label unit min value=move || line.station(&*get)? on_change /> }.into_any()
}

fn length(
    line: Line,
    label: &'static str,
    min: f64,
    get: fn(&Station) -> Option<Metres>,
    set: fn(&mut Station, Option<Metres>),
) -> AnyView {
    let get = Arc::new(move |station: &Station| get(station).map(|length| length.0));
    number(line, (label, Unit::Length, min), get, Arc::new(move |station, value| set(station, value.map(Metres))))
}

/// Each option has a name and the change that it makes; the one that would change nothing is the one in force.
type Choice = (String, Arc<dyn Fn(&mut Setup) + Send + Sync>);

fn option(name: impl Into<String>, change: impl Fn(&mut Setup) + Send + Sync + 'static) -> Choice {
    (name.into(), Arc::new(change))
}

fn choice(line: Line, label: &'static str, choices: Vec<Choice>) -> AnyView {
    let (names, changes): (Vec<_>, Vec<_>) = choices.into_iter().unzip();
    let tried = changes.clone();
    let in_force = move |station: &Station| {
        tried.iter().position(|change| {
            let mut changed = station.setup.clone();
            change(&mut changed);
            changed == station.setup
        })
    };
    let options: Vec<(usize, String)> = names.into_iter().enumerate().collect();
    let on_change = move |index: usize| line.edit_station(|station| changes[index](&mut station.setup));
    view! { <Select label options value=move || line.station(&in_force).flatten().unwrap_or(0) on_change /> }.into_any()
}

fn sides(setup: &Setup) -> Option<[Metres; 2]> {
    Some(match setup.shape? {
        LoopShape::Rectangle { width, length } => [width, length],
        circle => [Metres(circle.area().sqrt()); 2],
    })
}

fn radius(setup: &Setup) -> Option<Metres> {
    Some(match setup.shape? {
        LoopShape::Circle { radius } => radius,
        rectangle => Metres((rectangle.area() / std::f64::consts::PI).sqrt()),
    })
}

fn array(line: Line) -> AnyView {
    const SMALLEST: f64 = 0.1;
    let shapes = vec![
        option("Square or rectangle", |setup| {
            setup.shape = sides(setup).map(|[width, length]| LoopShape::Rectangle { width, length })
        }),
        option("Circle", |setup| {
            setup.shape = Some(LoopShape::Circle { radius: radius(setup).unwrap_or(Metres(25.0)) })
        }),
    ];
    let receivers = [("Central", Receiver::Central), ("Single or coincident", Receiver::Coincident)];
    let is_circle = Memo::new(move |_| {
        line.station(|station| matches!(station.setup.shape, Some(LoopShape::Circle { .. }))) == Some(true)
    });
    let size = move || match is_circle.get() {
        true => vec![length(
            line,
            "Radius",
            SMALLEST,
            |station| radius(&station.setup),
            |station, radius| {
                station.setup.shape = radius.map(|radius| LoopShape::Circle { radius });
            },
        )],
        false => vec![
            length(
                line,
                "Side",
                SMALLEST,
                |station| Some(sides(&station.setup)?[0]),
                |station, side| {
                    let other = sides(&station.setup).filter(|[width, length]| width != length).map(|sides| sides[1]);
                    station.setup.shape =
                        side.map(|width| LoopShape::Rectangle { width, length: other.unwrap_or(width) });
                },
            ),
            length(
                line,
                "Other side",
                SMALLEST,
                |station| Some(sides(&station.setup)?[1]),
                |station, side| {
                    let width = sides(&station.setup).map(|sides| sides[0]).or(side);
                    station.setup.shape =
                        width.map(|width| LoopShape::Rectangle { width, length: side.unwrap_or(width) });
                },
            ),
        ],
    };
    let receivers = receivers.map(|(name, receiver)| option(name, move |setup| setup.receiver = receiver));
    view! { {choice(line, "Shape", shapes)}{size}{choice(line, "Receiver", receivers.into())} }.into_any()
}

fn units(line: Line) -> Vec<AnyView> {
    let divisors = [(true, true), (true, false), (false, true), (false, false)];
    let voltages = divisors
        .into_iter()
        .flat_map(|(per_ampere, per_area)| Prefix::ALL.map(|prefix| VoltageUnit { prefix, per_ampere, per_area }));
    let times =
        Prefix::ALL.map(|prefix| option(format!("{}s", prefix.symbol()), move |setup| setup.time_unit = prefix));
    let zeros = [("End of the ramp", TimeZero::RampEnd), ("Start of the ramp", TimeZero::RampStart)];
    let errors = [("The values' unit", false), ("Per cent", true)];
    vec![
        choice(
            line,
            "Values in",
            voltages.map(|unit| option(unit.to_string(), move |setup| setup.voltage_unit = unit)).collect(),
        ),
        choice(
            line,
            "Errors in",
            errors.map(|(name, percent)| option(name, move |setup| setup.errors_in_percent = percent)).into(),
        ),
        choice(line, "Times in", times.into()),
        choice(line, "Time zero", zeros.map(|(name, zero)| option(name, move |setup| setup.time_zero = zero)).into()),
    ]
}

fn channel(line: Line, index: usize) -> AnyView {
    let field = move |kind, get: fn(&Channel) -> Option<f64>, set: fn(&mut Channel, Option<f64>)| {
        let get = Arc::new(move |station: &Station| get(station.setup.channels.get(index)?));
        number(
            line,
            kind,
            get,
            Arc::new(move |station, value| {
                station.setup.channels.get_mut(index).into_iter().for_each(|own| set(own, value))
            }),
        )
    };
    let fields = vec![
        field(
            ("Ramp", Unit::Scaled("µs", 1e6), 0.0),
            |own| Some(own.waveform.ramp.0),
            |own, ramp| own.waveform.ramp = Seconds(ramp.unwrap_or(0.0)),
        ),
        field(
            ("Base frequency", Unit::Frequency, 0.001),
            |own| Some(own.waveform.base_frequency?.0),
            |own, rate| own.waveform.base_frequency = rate.map(Hertz),
        ),
        field(("Current", Unit::Other("A"), 0.001), |own| own.current, |own, current| own.current = current),
        field(
            ("Receiver area", Unit::Other("m²"), 0.001),
            |own| own.receiver_area,
            |own, area| own.receiver_area = area,
        ),
    ];
    view! { <h3>{format!("Channel {}", index + 1)}</h3><div class="fields">{fields}</div> }.into_any()
}
