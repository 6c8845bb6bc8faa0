//! Units and looks.

use leptos::prelude::*;
use shearline_figures::{Theme, Units};
use shearline_kit::{Button, Dialog, Icon, Kind, Segmented, Switch, use_preferences, use_project};

const THEMES: [(Option<Theme>, &str); 4] = [
    (None, "Automatic"),
    (Some(Theme::Light), "Light"),
    (Some(Theme::Dark), "Dark"),
    (Some(Theme::Contrast), "High contrast"),
];

#[component]
pub(crate) fn Settings() -> impl IntoView {
    let (project, preferences, open) = (use_project(), use_preferences(), RwSignal::new(false));
    view! {
        <Button label="Settings" icon=Icon::SETTINGS icon_only=true kind=Kind::Quiet on:click=move |_| open.set(true) />
        <Dialog title="Settings" open>
            <Segmented
                label="Units"
                options=vec![(Units::Metres, "Metres"), (Units::Feet, "Feet")]
                value=move || preferences.units()
                on_change=move |units| project.set_units(units)
            />
            <Segmented
                label="Theme"
                options=THEMES.to_vec()
                value=move || preferences.chosen_theme()
                on_change=move |theme| preferences.choose_theme(theme)
            />
            <Switch
                label="Large type and thick lines, for a projector"
                value=move || preferences.projector.get()
                on_change=move |on| preferences.projector.set(on)
            />
            <p class="muted small">{concat!("Shearline ", env!("CARGO_PKG_VERSION"), " · MIT or Apache-2.0")}</p>
        </Dialog>
    }
}
