//! Plots against depth that zoom together and share the selected depth.

use leptos::prelude::*;
use shearline_figures::{Axis, Color, Figure, Mark, Span, Table, logs::curve};
use shearline_kit::{DataTable, Drag, Handle, Plot, Project, Tap, Zoom, use_project};
use shearline_signal::Metres;

#[derive(Clone, Copy)]
pub struct Logs {
    pub project: Project,
    /// The selected place in the analysis's levels.
    pub index: Memo<usize>,
    y_view: RwSignal<Option<Span>>,
}

impl Logs {
    pub fn of_open_project() -> Self {
        let project = use_project();
        Self { project, index: Memo::new(move |_| project.level().unwrap_or(0)), y_view: RwSignal::new(None) }
    }

    pub fn depth(self) -> Option<Metres> {
        self.project.analysis.read().levels.get(self.index.get()).map(|level| level.depth)
    }

    fn select(self, index: usize) {
        if let Some(depth) = self.project.analysis.read_untracked().levels.get(index).map(|level| level.depth) {
            self.project.depth.set(Some(depth));
        }
    }

    /// A tap on it selects the nearest level.
    pub fn plot(self, figure: impl Fn() -> Figure + Send + Sync + 'static) -> AnyView {
        self.plot_with_handles(Signal::derive(figure), Signal::default(), Callback::new(|_| {}))
    }

    pub fn plot_with_handles(
        self,
        figure: Signal<Figure>,
        handles: Signal<Vec<Handle>>,
        on_drag: Callback<Drag>,
    ) -> AnyView {
        let figure = Memo::new(move |_| figure.get());
        let selected = move || {
            figure
                .get()
                .with_all(self.depth().map(|depth| Mark::at_y(depth.0).color(Color::Accent).opacity(0.2).width(9.0)))
        };
        let on_tap = Callback::new(move |tap: Tap| self.project.depth.set(Some(Metres(tap.at.1))));
        view! { <Plot figure=selected class="log" zoom=Zoom::Y y_view=self.y_view handles on_drag on_tap /> }.into_any()
    }

    /// A table with a row for each level.
    pub fn table(self, table: Signal<Table>) -> AnyView {
        let selected = Signal::derive(move || Some(self.index.get()));
        view! { <DataTable table=move || table.get() selected on_select=Callback::new(move |row| self.select(row)) /> }
            .into_any()
    }

    /// The imported curves, on the same depth axis.
    pub fn curves(self, depth: Signal<Axis>) -> AnyView {
        let curves = self.project.part(|document| document.curves.clone());
        let count = Memo::new(move |_| curves.read().len());
        let figure = move |index: usize| {
            curves
                .read()
                .get(index)
                .map_or_else(Figure::default, |log| curve(&log.name, &log.unit, &log.points, depth.get()))
        };
        (move || (0..count.get()).map(|index| untrack(|| self.plot(move || figure(index)))).collect_view()).into_any()
    }
}
