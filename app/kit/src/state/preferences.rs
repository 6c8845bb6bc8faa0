//! How the page looks. The theme and the units are remembered by the browser.

use leptos::prelude::*;
use shearline_figures::{Style, Theme, Units};
use wasm_bindgen::prelude::*;

const THEME_KEY: &str = "shearline.theme";
const UNITS_KEY: &str = "shearline.units";
const THEMES: [(Theme, &str); 3] = [(Theme::Light, "light"), (Theme::Dark, "dark"), (Theme::Contrast, "contrast")];
/// Matches the type size of `[data-projector]` in the style sheet.
const PROJECTOR_SCALE: f64 = 1.4;

#[derive(Clone, Copy)]
pub struct Preferences {
    /// `None` follows the device.
    chosen_theme: RwSignal<Option<Theme>>,
    device: RwSignal<Device>,
    pub(super) units: RwSignal<Units>,
    /// Large type and thick lines.
    pub projector: RwSignal<bool>,
}

#[derive(Clone, Copy)]
struct Device {
    theme: Theme,
    pixel_ratio: f64,
}

impl Device {
    const THEME_QUERIES: [(Theme, &str); 2] =
        [(Theme::Contrast, "(prefers-contrast: more)"), (Theme::Dark, "(prefers-color-scheme: dark)")];

    fn now() -> Self {
        let asked = Self::THEME_QUERIES.into_iter().find(|(_, query)| media(query).is_some_and(|list| list.matches()));
        Self { theme: asked.map_or(Theme::Light, |(theme, _)| theme), pixel_ratio: window().device_pixel_ratio() }
    }

    fn follow() -> RwSignal<Self> {
        let device = RwSignal::new(Self::now());
        let refresh = Closure::<dyn Fn()>::new(move || device.set(Self::now())).into_js_value();
        let _ = window().add_event_listener_with_callback("resize", refresh.unchecked_ref());
        for list in Self::THEME_QUERIES.into_iter().filter_map(|(_, query)| media(query)) {
            let _ = list.add_event_listener_with_callback("change", refresh.unchecked_ref());
        }
        device
    }
}

impl Preferences {
    pub(super) fn new() -> Self {
        let theme = THEMES.into_iter().find(|(_, name)| recall(THEME_KEY).as_deref() == Some(name));
        let preferences = Self {
            chosen_theme: RwSignal::new(theme.map(|(theme, _)| theme)),
            device: Device::follow(),
            units: RwSignal::new(Self::usual_units()),
            projector: RwSignal::new(false),
        };
        Effect::new(move |_| {
            let root = document().document_element()?;
            root.set_attribute("data-theme", theme_name(Some(preferences.theme()))).ok()?;
            root.toggle_attribute_with_force("data-projector", preferences.projector.get()).ok()
        });
        preferences
    }

    /// The theme in force.
    pub fn theme(self) -> Theme {
        self.chosen_theme.get().unwrap_or_else(|| self.device.get().theme)
    }

    /// `None` while the theme follows the device.
    pub fn chosen_theme(self) -> Option<Theme> {
        self.chosen_theme.get()
    }

    pub fn choose_theme(self, theme: Option<Theme>) {
        self.chosen_theme.set(theme);
        remember(THEME_KEY, theme_name(theme));
    }

    /// Those of the open project, if there is one. `Project::set_units` changes them.
    pub fn units(self) -> Units {
        self.units.get()
    }

    /// Those of a new project.
    pub(super) fn usual_units() -> Units {
        if recall(UNITS_KEY).as_deref() == Some("feet") { Units::Feet } else { Units::Metres }
    }

    pub(super) fn choose_units(self, units: Units) {
        self.units.set(units);
        remember(UNITS_KEY, if units == Units::Feet { "feet" } else { "metres" });
    }

    pub fn style(self) -> Style {
        let scale = if self.projector.get() { PROJECTOR_SCALE } else { 1.0 };
        Style { scale, pixel_ratio: self.device.get().pixel_ratio, ..Style::new(self.theme(), self.units()) }
    }
}

fn theme_name(theme: Option<Theme>) -> &'static str {
    THEMES.into_iter().find(|(known, _)| Some(*known) == theme).map_or("device", |(_, name)| name)
}

fn media(query: &str) -> Option<web_sys::MediaQueryList> {
    window().match_media(query).ok()?
}

/// What `remember` kept in this browser.
pub fn recall(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Where the browser refuses, the choice lasts for this visit alone.
pub fn remember(key: &str, value: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item(key, value);
    }
}
