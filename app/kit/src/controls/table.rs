//! A table of numbers with units.

use super::{Button, Doubt, Icon};
use crate::use_preferences;
use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use shearline_figures::{Cell, Column, Table, Units};

const PAGE_ROWS: usize = 200;

/// Shows a `Table` in the user's units, a page at a time, with its doubts marked.
#[component]
pub fn DataTable(
    table: impl Fn() -> Table + Send + Sync + 'static,
    /// The row to highlight.
    #[prop(optional, into)]
    selected: Signal<Option<usize>>,
    /// Makes the rows choosable.
    #[prop(optional)]
    on_select: Option<Callback<usize>>,
) -> impl IntoView {
    data_table(Signal::derive(table), selected, on_select)
}

fn data_table(table: Signal<Table>, selected: Signal<Option<usize>>, on_select: Option<Callback<usize>>) -> AnyView {
    let preferences = use_preferences();
    let table = Memo::new(move |_| table.get());
    let wanted_page = RwSignal::new(0);
    // One memo for both: a view that read the first, and then the count that it came from, would miss a new count.
    let extent = Memo::new(move |_| {
        let count = table.read().rows.len();
        (wanted_page.get().min(count.saturating_sub(1) / PAGE_ROWS) * PAGE_ROWS, count)
    });
    let heading = move |column: &Column| {
        view! { <th scope="col" class:text=column.is_text>{column.heading(preferences.units())}</th> }
    };
    let columns = Memo::new(move |_| table.read().columns.clone());
    // A row is made once, and its cells again only when one of them changes.
    let row = move |index: usize| {
        let own = Memo::new(move |_| table.read().rows.get(index).cloned().unwrap_or_default());
        let cells = move || {
            let (columns, own, units) = (columns.read(), own.read(), preferences.units());
            columns.iter().zip(own.iter()).map(|(column, one)| cell(column, one, units)).collect_view()
        };
        let choose = move || on_select.into_iter().for_each(|on_select| on_select.run(index));
        view! {
            <tr
                tabindex=on_select.map(|_| "0")
                aria-current=move || (selected.get() == Some(index)).then_some("true")
                on:click=move |_| choose()
                on:keydown=move |event: KeyboardEvent| (event.key() == "Enter").then(choose).unwrap_or_default()
            >
                {cells}
            </tr>
        }
        .into_any()
    };
    let shown = move || extent.with(|&(first, count)| first..count).take(PAGE_ROWS).collect::<Vec<_>>();
    let pager = move || {
        let (first, count) = extent.get();
        let (page, last) = (first / PAGE_ROWS, count.min(first + PAGE_ROWS));
        let (at_start, at_end) = (page == 0, last == count);
        (count > PAGE_ROWS).then(|| view! {
            <div class="row">
                <span class="grow muted">{format!("Rows {} to {last} of {count}", first + 1)}</span>
                <Button label="Earlier rows" icon=Icon::LEFT icon_only=true disabled=at_start on:click=move |_| wanted_page.set(page - 1) />
                <Button label="Later rows" icon=Icon::RIGHT icon_only=true disabled=at_end on:click=move |_| wanted_page.set(page + 1) />
            </div>
        })
    };
    let title = move || table.read().title.clone();
    view! {
        <div class="stack">
            <div class="table-scroll" tabindex="0" role="group" aria-label=title>
                <table class="table" aria-label=title>
                    <thead><tr>{move || columns.read().iter().map(heading).collect_view()}</tr></thead>
                    <tbody><For each=shown key=|index| *index children=row /></tbody>
                </table>
            </div>
            {pager}
        </div>
    }
    .into_any()
}

fn cell(column: &Column, cell: &Cell, units: Units) -> AnyView {
    let doubt = cell.doubt.clone().map(|reason| view! { <Doubt reason /> });
    view! { <td class:text=column.is_text>{doubt}{column.show(cell, units)}</td> }.into_any()
}
