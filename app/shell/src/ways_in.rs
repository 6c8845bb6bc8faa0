//! The top of the first screen. It is written in `index.html`, so that it shows before this program has loaded.

use leptos::ev::Event;
use leptos::html;
use leptos::prelude::*;
use shearline_kit::{Files, Project, picked_files, use_project, use_route};
use shearline_simulate::Demo;
use web_sys::Element;
use web_sys::wasm_bindgen::prelude::*;

#[derive(Clone, Copy)]
pub(crate) struct WaysIn(StoredValue<Option<Element>, LocalStorage>);

impl WaysIn {
    /// Makes its controls work, and removes the frame that stood in for the program's.
    pub(crate) fn adopt() -> Self {
        let (project, route) = (use_project(), use_route());
        let element = document().get_element_by_id("ways-in");
        document().get_element_by_id("stand-in").inspect(|frame| frame.remove());
        let listen = |name: &str, listener: Box<dyn Fn(Event)>| {
            let listener = Closure::wrap(listener).into_js_value();
            element.as_ref().map(|element| element.add_event_listener_with_callback(name, listener.unchecked_ref()))
        };
        listen(
            "change",
            Box::new(move |event| picked_files(&event).into_iter().for_each(|files| project.open_files(files))),
        );
        listen(
            "click",
            Box::new(move |event| match pressed(&event).as_deref() {
                Some("demo") => open_demo(project, Demo::ALL[0]),
                Some("empty") => {
                    project.start(project.blank().into(), Files::default());
                    route.go("records");
                }
                _ => {}
            }),
        );
        Self(StoredValue::new_local(element))
    }

    pub(crate) fn view(self) -> AnyView {
        let place = NodeRef::<html::Div>::new();
        Effect::new(move |_| {
            let element = self.0.get_value()?;
            element.remove_attribute("hidden").ok()?;
            place.get()?.append_child(&element).ok().map(drop)
        });
        view! { <div class="contents" node_ref=place /> }.into_any()
    }
}

pub(crate) fn open_demo(project: Project, demo: Demo) {
    project.open_simulated(demo.title().to_owned(), demo);
}

fn pressed(event: &Event) -> Option<String> {
    event_target::<Element>(event).closest("button").ok()??.get_attribute("value")
}
