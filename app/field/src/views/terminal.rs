//! The traffic on the line, and a way to type to the instrument.

use crate::instrument::{Status, use_instrument};
use crate::traffic::Direction;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use shearline_kit::{Select, Switch};

#[component]
pub(super) fn Terminal() -> impl IntoView {
    let instrument = use_instrument();
    let (hexadecimal, command, ending) = (RwSignal::new(false), RwSignal::new(String::new()), RwSignal::new("\r"));
    let run = |(direction, text): (Direction, String)| {
        view! { <span class=["received", "sent", "note"][direction as usize]>{text}</span> }
    };
    let send = move |event: SubmitEvent| {
        event.prevent_default();
        let text = std::mem::take(&mut *command.write()) + ending.get_untracked();
        instrument.outgoing.write_value().extend(text.bytes());
    };
    let is_closed = move || !matches!(*instrument.status.read(), Status::Port(_));
    let endings = vec![("\r", "CR"), ("\n", "LF"), ("\r\n", "CR LF"), ("", "No ending")];
    view! {
        <div class="row">
            <h3 class="grow">"Terminal"</h3>
            <span class="badge" data-testid="retries">{move || format!("Retries: {}", instrument.retries.get())}</span>
            <Switch label="Hexadecimal" value=move || hexadecimal.get() on_change=move |on| hexadecimal.set(on) />
        </div>
        <div class="terminal" tabindex="0" role="group" aria-label="Traffic">
            <pre>{move || instrument.traffic.read().runs(hexadecimal.get()).into_iter().map(run).collect_view()}</pre>
        </div>
        <form class="row" on:submit=send>
            <input class="input grow" aria-label="Command" placeholder="A command for the instrument" autocomplete="off" autocapitalize="off"
                spellcheck="false" disabled=is_closed prop:value=command on:input=move |event| command.set(event_target_value(&event)) />
            <Select label="Line ending" hide_label=true options=endings value=move || ending.get() on_change=move |chosen| ending.set(chosen) />
            <button type="submit" class="button" disabled=is_closed>"Send"</button>
        </form>
    }
}
