//! What the tabs share: the results, the selected level and the user's choices for it.

use leptos::prelude::*;
use shearline_figures::{Color, Figure, Table};
use shearline_kit::{Along, Drag, Handle, Plot, Zoom};
use shearline_logs::Logs;
use shearline_seismic::splitting::{Choice, Level, Settings, Splitting};
use shearline_signal::{Seconds, Window};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Bench {
    pub(crate) logs: Logs,
    pub(crate) results: Memo<Arc<Splitting>>,
    pub(crate) settings: Memo<Settings>,
    /// Which of a level's source positions is shown.
    pub(crate) position: RwSignal<usize>,
}

/// One of a level's two windows.
#[derive(Clone, Copy)]
pub(crate) struct WindowOf {
    pub(crate) name: &'static str,
    pub(crate) used: fn(&Level) -> Option<Window>,
    pub(crate) chosen: fn(&mut Choice) -> &mut Option<Window>,
}

impl Bench {
    pub(crate) fn new() -> Self {
        let logs = Logs::of_open_project();
        let results = logs.project.stage(|analysis| &analysis.splitting);
        Self {
            logs,
            results,
            settings: logs.project.part(|document| document.splitting.clone()),
            position: RwSignal::new(0),
        }
    }

    pub(crate) fn with_level<T>(self, read: impl FnOnce(&Level) -> T) -> Option<T> {
        self.results.get().levels.get(self.logs.index.get()).map(read)
    }

    pub(crate) fn choice(self) -> Choice {
        self.with_level(|level| self.settings.read().levels.get(&level.id)).unwrap_or_default()
    }

    pub(crate) fn set(self, change: impl FnOnce(&mut Settings)) {
        self.logs.project.edit(|document| change(&mut document.splitting));
    }

    pub(crate) fn choose(self, change: impl FnOnce(&mut Choice)) {
        if let Some(id) = untrack(|| self.with_level(|level| level.id.clone())) {
            self.set(|settings| settings.levels.edit(&id, change));
        }
    }

    pub(crate) fn log(self, figure: fn(&Splitting) -> Figure) -> AnyView {
        self.logs.plot(move || figure(&self.results.get()))
    }

    /// A table with a row for each level.
    pub(crate) fn level_table(self, table: fn(&Splitting) -> Table) -> AnyView {
        self.logs.table(Signal::derive(move || table(&self.results.get())))
    }

    /// A figure of the selected level and source position; with `window`, that window can be dragged on it.
    pub(crate) fn plot(
        self,
        figure: fn(&Level, usize) -> Figure,
        window: Option<WindowOf>,
        lesson: &'static str,
    ) -> AnyView {
        let figure = move || {
            let position = |level: &Level| self.position.get().min(level.positions.len().saturating_sub(1));
            self.with_level(|level| figure(level, position(level))).unwrap_or_default()
        };
        let handles = Signal::derive(move || window.and_then(|window| self.handles(window)).unwrap_or_default());
        let on_drag = Callback::new(move |drag| window.and_then(|window| self.drag(window, drag)).unwrap_or_default());
        view! { <Plot figure zoom=Zoom::X handles on_drag explain=lesson /> }.into_any()
    }

    fn window(self, of: WindowOf) -> Option<Window> {
        (*(of.chosen)(&mut self.choice())).or(self.with_level(of.used)?)
    }

    fn handles(self, of: WindowOf) -> Option<Vec<Handle>> {
        let window = self.window(of)?;
        let color = if (of.chosen)(&mut self.choice()).is_some() { Color::User } else { Color::Accent };
        let handle = |id, end: &str, time: Seconds| {
            Handle::new(id, format!("{} window {end}", of.name), (time.0, f64::NEG_INFINITY), Along::X).color(color)
        };
        Some(vec![handle(0, "start", window.start), handle(1, "end", window.end)])
    }

    fn drag(self, of: WindowOf, drag: Drag) -> Option<()> {
        const SHORTEST: Seconds = Seconds(0.002);
        let (old, id) =
            untrack(|| self.window(of).zip(self.with_level(|level| level.id.clone()))).filter(|_| drag.done)?;
        let time = Seconds(drag.at.0);
        let window = match drag.id {
            0 => Window { start: time.min(old.end - SHORTEST), ..old },
            _ => Window { end: time.max(old.start + SHORTEST), ..old },
        };
        self.set(|settings| settings.levels.edit(&id, |choice| *(of.chosen)(choice) = Some(window)));
        Some(())
    }
}
