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
    let (wanted_page, count) = (RwSignal::new(0), Memo::new(move |_| table.read().rows.len()));
    let first = Memo::new(move |_| wanted_page.get().min(count.get().saturating_sub(1) / PAGE_ROWS) * PAGE_ROWS);
    let heading = move |column: &Column| {
        view! { <th scope="col" class:text=column.is_text>{column.heading(preferences.units())}</th> }
    };
    let rows = move || {
        let (table, units) = (table.read(), preferences.units());
        let row = |(index, cells): (usize, &Vec<Cell>)| {
            let choose = move || on_select.into_iter().for_each(|on_select| on_select.run(index));
            view! {
                <tr
                    tabindex=on_select.map(|_| "0")
                    aria-current=move || (selected.get() == Some(index)).then_some("true")
                    on:click=move |_| choose()
                    on:keydown=move |event: KeyboardEvent| (event.key() == "Enter").then(choose).unwrap_or_default()
                >
                    {table.columns.iter().zip(cells).map(|(column, one)| cell(column, one, units)).collect_view()}
                </tr>
            }
        };
        table.rows.iter().enumerate().skip(first.get()).take(PAGE_ROWS).map(row).collect_view()
    };
    let pager = move || {
        let (first, count) = (first.get(), count.get());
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
                    <thead><tr>{move || table.read().columns.iter().map(heading).collect_view()}</tr></thead>
                    <tbody>{rows}</tbody>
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
