//! The TDEM step: soundings inverted freely and under seismic horizons, the section, and clay content.

mod clay;
mod gates;
mod horizons;
mod limits;
mod line;
mod section;
mod setup;
mod solving;
mod sounding;
mod toolbar;

use leptos::prelude::*;
use line::Line;
use shearline_kit::Empty;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Sounding,
    Section,
    Clay,
}

pub fn view() -> AnyView {
    let (line, tab) = (Line::new(), RwSignal::new(Tab::Sounding));
    let is_empty = Memo::new(move |_| line.survey.read().stations.is_empty());
    let tab_view = move || match tab.get() {
        Tab::Sounding => untrack(|| sounding::view(line)),
        Tab::Section => untrack(|| section::view(line)),
        Tab::Clay => untrack(|| clay::view(line)),
    };
    let content = move || {
        if is_empty.get() {
            return view! {
                <Empty title="No TDEM soundings yet">
                    <p>"Add USF, TEM-FAST or Zonge AVG files, or a table of times and voltages."</p>
                    {toolbar::add_files(line, "Add soundings")}
                </Empty>
            }
            .into_any();
        }
        view! { {untrack(|| toolbar::view(line, tab))}{tab_view} }.into_any()
    };
    view! { <div class="tdem stack" aria-busy=move || line.solving.is_running().to_string()>{content}</div> }.into_any()
}
