//! The frame of every lesson.

use crate::link::Link;
use crate::{afresh, challenge, clock, controls, header, plots};
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{Icon, Notice, Project, Tone, use_preferences, use_project};
use shearline_lessons::{Bench, LESSONS, Lesson, Selection, State, link_value};
use shearline_project::Extra;

const FROM_PROJECT: &str = "from=project";

pub(crate) fn view(index: usize, link: Link) -> AnyView {
    let (lesson, project, query) = (LESSONS[index], use_project(), link.query());
    let wants_own = link_value(&query, "from") == Some("project");
    // A project that is being opened again after a reload has its results a moment later.
    project.include(Extra::Traces);
    let has_results = Memo::new(move |_| {
        let analysis = project.analysis.read();
        usize::from(!analysis.levels.is_empty() && !analysis.lacks(Extra::Traces))
    });
    afresh(has_results, move || {
        let own = own_bench(lesson, project);
        let origin = origin(lesson, wants_own, own.as_ref().map(|(_, depth)| *depth));
        let bench = own.filter(|_| wants_own).map_or_else(lesson.simulated, |(bench, _)| bench);
        frame(index, bench, origin, wants_own, link)
    })
}

/// The lesson on the selected level, and that level's depth.
fn own_bench(lesson: &Lesson, project: Project) -> Option<(Box<dyn Bench>, f64)> {
    let analysis = Some(project.analysis.get()).filter(|analysis| !analysis.lacks(Extra::Traces))?;
    let level = analysis.levels.get(project.level()?)?;
    let selection = Selection {
        depth: level.depth,
        station: level.stations.first().copied(),
        gather: &analysis.gather,
        arrivals: &analysis.arrivals,
        profile: &analysis.profile,
        splitting: &analysis.splitting,
        suspension: &analysis.suspension,
    };
    Some(((lesson.own)(&selection)?, level.depth.0))
}

/// Says whose traces these are, where there is a choice or the user asked for their own.
fn origin(lesson: &'static Lesson, wants_own: bool, own_depth: Option<f64>) -> Option<AnyView> {
    let (preferences, address) = (use_preferences(), format!("#/learn/{}", lesson.name));
    if own_depth.is_none() && !wants_own {
        return None;
    }
    let text = move || match own_depth.map(|depth| Unit::Length.format(depth, 1, preferences.units())) {
        Some(depth) if wants_own => format!("These are your own traces at {depth}. Nothing here changes the project. "),
        Some(depth) => format!("This is the simulated example. Your project is at {depth}. "),
        None => format!("This is the simulated example. For your own traces, select a depth with {}.", lesson.needs),
    };
    let (label, address) = match wants_own {
        true => ("Use the simulated example", address),
        false => ("Use my own traces", format!("{address}?{FROM_PROJECT}")),
    };
    let other = own_depth.map(|_| view! { <a href=address>{label}</a> });
    let tone = if own_depth.is_some() { Tone::Info } else { Tone::Warn };
    Some(view! { <div data-testid="origin"><Notice tone>{text}{other}</Notice></div> }.into_any())
}

fn frame(index: usize, bench: Box<dyn Bench>, origin: Option<AnyView>, wants_own: bool, link: Link) -> AnyView {
    let (lesson, preferences, offered) = (LESSONS[index], use_preferences(), bench.controls());
    let state = RwSignal::new(State::read(offered.clone(), &link.query()));
    clock::run(state);
    let scene = Memo::new(move |_| bench.scene(&state.read(), preferences.units()));
    let from = if wants_own { format!("{FROM_PROJECT}&") } else { String::new() };
    let neighbour = |index: Option<usize>| {
        Some(format!("#/learn/{}?{from}", LESSONS.get(index?)?.name).trim_end_matches(['?', '&']).to_owned())
    };
    let links = vec![
        header::icon_link("Previous lesson", Icon::LEFT, neighbour(index.checked_sub(1))),
        header::icon_link("Next lesson", Icon::RIGHT, neighbour(Some(index + 1))),
    ];
    let copy_link = link.keep(lesson.name, Signal::derive(move || format!("{from}{}", state.read().query())));
    view! {
        <div class="learn-lesson">
            {header::view(format!("{}. {}", index + 1, lesson.title), lesson.idea, copy_link, links)}
            <div class="learn-text stack">{origin}<p>{lesson.text}" "<cite>{lesson.source}"."</cite></p></div>
            <div class="learn-stage">{plots::figures(scene, state, lesson.layout)}{plots::equations(scene)}</div>
            <div class="learn-side">
                <section class="panel learn-dock" aria-label="Controls">{controls::view(&offered, state)}</section>
                {challenge::view(scene, state)}
            </div>
        </div>
    }
    .into_any()
}
