//! The first screen.

use crate::pages;
use leptos::prelude::*;
use shearline_kit::{Button, FileButton, Icon, Kind, use_project, use_route, use_worker};
use shearline_project::Originals;
use shearline_simulate::{Demo, ThinClay};

#[component]
pub(crate) fn Home() -> impl IntoView {
    let (project, worker) = (use_project(), use_worker());
    let open_demo = move |demo: Demo| project.open_simulated(demo.title().to_owned(), demo);
    let other_demo = move |&demo: &Demo| {
        view! {
            <button type="button" class="card" on:click=move |_| open_demo(demo)>
                <strong>{demo.title()}</strong><span>{demo.description()}</span>
            </button>
        }
    };
    let first = Demo::ALL[0];
    view! {
        <div class="home narrow">
            <div class="home-title">
                <h1>"From seismograph files to a velocity profile"</h1>
                <p>"Downhole and seismic cone analysis in your browser. Nothing is uploaded, and every step can be inspected."</p>
            </div>
            <DropZone on:pointerenter=move |_| worker.warm() />
            <div class="ways">
                <button type="button" class="card way" data-testid="demo" on:click=move |_| open_demo(first)>
                    {way(Icon::PLAY, "Try a demo survey", "A simulated 45 m hole through soil into weak rock.")}
                </button>
                <a class="card way" href="#/field">
                    {way(Icon::PLUG, "Connect a seismograph", "Take records at the borehole, and grade each blow at once.")}
                </a>
                <a class="card way" href="#/learn" data-testid="learn">
                    {way(Icon::BOOK, "Learn", "Short lessons on polarization analysis, to play with.")}
                </a>
            </div>
            {pages::home_extras()}
            <section class="stack">
                <h2>"More demo surveys"</h2>
                <div class="demos">
                    {Demo::ALL[1..].iter().map(other_demo).collect_view()}
                    <button type="button" class="card" on:click=move |_| project.open_simulated(ThinClay::TITLE.to_owned(), ThinClay)>
                        <strong>{ThinClay::TITLE}</strong><span>{ThinClay::DESCRIPTION}</span>
                    </button>
                </div>
            </section>
        </div>
    }
}

fn way(icon: Icon, title: &'static str, text: &'static str) -> AnyView {
    view! { {icon.view()}<strong>{title}</strong><span>{text}</span> }.into_any()
}

#[component]
fn DropZone() -> impl IntoView {
    let (project, route) = (use_project(), use_route());
    let on_files = Callback::new(move |files| project.open_files(files));
    let start_empty = move |_| {
        project.start(project.blank(), Originals::default());
        route.go("records");
    };
    view! {
        <section class="drop-zone" aria-label="Open a survey">
            <div class="drop-art" />
            <div class="stack">
                <h2>"Drop a survey folder here"</h2>
                <p class="muted">"SEG-2, SEG-Y or SU records, a zip archive, a table of depths and times, TDEM soundings, or a saved project."</p>
                <div class="row">
                    <FileButton label="Choose files" kind=Kind::Primary multiple=true testid="open-files" on_files />
                    <FileButton label="Choose a folder" icon=Icon::FOLDER folder=true testid="open-folder" on_files />
                    <Button label="Start empty" icon=Icon::ADD kind=Kind::Quiet on:click=start_empty />
                </div>
            </div>
        </section>
    }
}
