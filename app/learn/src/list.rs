//! The list of lessons.

use crate::builder;
use leptos::prelude::*;
use shearline_figures::{Size, Style};
use shearline_kit::{Icon, use_preferences};
use shearline_lessons::{LESSONS, Lesson, State};

pub(crate) fn view() -> AnyView {
    view! {
        <div class="learn-list narrow">
            <div class="learn-head">
                <div>
                    <h2>"Learn"</h2>
                    <p>"Nine short lessons on borehole seismic analysis. Every picture is computed as you move the controls."</p>
                </div>
            </div>
            <ol>{LESSONS.into_iter().zip(1..).map(entry).collect_view()}</ol>
            <section class="stack">
                <h2>"For the teacher"</h2>
                <a class="card way" href=format!("#/learn/{}", builder::NAME)>
                    {Icon::LAYERS.view()}<strong>{builder::TITLE}</strong><span>{builder::IDEA}</span>
                </a>
                <p class="muted">"Each lesson has a projector mode, and a link that holds every setting."</p>
            </section>
        </div>
    }
    .into_any()
}

fn entry((lesson, number): (&'static Lesson, usize)) -> impl IntoView {
    let (preferences, bench) = (use_preferences(), (lesson.simulated)());
    let scene = bench.scene(&State::read(bench.controls(), ""), preferences.units());
    let cover = scene.figures[0].marks_only();
    let picture = move || cover.svg(Size::new(300.0, 130.0), &Style { scale: 1.0, ..preferences.style() });
    view! {
        <li>
            <a class="card" data-testid="lesson" href=format!("#/learn/{}", lesson.name)>
                <div class="learn-cover" aria-hidden="true" inner_html=picture />
                <strong>{format!("{number}. {}", lesson.title)}</strong>
                <span>{lesson.idea}</span>
            </a>
        </li>
    }
}
