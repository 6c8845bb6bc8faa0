//! Line icons on a 24-unit grid.

use leptos::prelude::*;

/// The outline of an icon, as an SVG path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Icon(pub &'static str);

impl Icon {
    pub const ADD: Self = Self("M12 5v14M5 12h14");
    pub const BOOK: Self = Self("M12 7C10 5 6 5 3 5v13c3 0 7 0 9 2 2-2 6-2 9-2V5c-3 0-7 0-9 2v13");
    pub const CHECK: Self = Self("M5 12.5 10 17l9-10");
    pub const CLOSE: Self = Self("M6 6l12 12M18 6 6 18");
    pub const DELETE: Self = Self("M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5");
    pub const DOWN: Self = Self("M6 9l6 6 6-6");
    pub const DOWNLOAD: Self = Self("M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14");
    pub const EDIT: Self = Self("M4 20l1-4L16 5l3 3L8 19zM14 7l3 3");
    pub const FILE: Self = Self("M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6");
    pub const FIT: Self = Self("M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5");
    pub const FLIP: Self = Self("M8 19V5M4 9l4-4 4 4M16 5v14M12 15l4 4 4-4");
    pub const FOLDER: Self = Self("M3 5h6l2 3h10v11H3z");
    pub const HELP: Self = Self("M12 3a9 9 0 1 0 .01 0M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3q-1 .5-1 1.7M12 16.5v.1");
    pub const INFO: Self = Self("M12 3a9 9 0 1 0 .01 0M12 11v5M12 8v.1");
    pub const LAYERS: Self = Self("M3 8l9-4 9 4-9 4zM3 12l9 4 9-4M3 16l9 4 9-4");
    pub const LEFT: Self = Self("M15 6l-6 6 6 6");
    pub const LINK: Self = Self("M9 15l6-6M11 7l1-1a4 4 0 0 1 6 6l-1 1M13 17l-1 1a4 4 0 0 1-6-6l1-1");
    pub const MORE: Self = Self("M5 11.5a.5.5 0 1 0 .01 0M12 11.5a.5.5 0 1 0 .01 0M19 11.5a.5.5 0 1 0 .01 0");
    pub const PLAY: Self = Self("M7 4.5v15L19 12z");
    pub const PLUG: Self = Self("M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4");
    pub const PRINT: Self = Self("M7 8V3h10v5M7 17H4V8h16v9h-3M7 13h10v8H7z");
    pub const REDO: Self = Self("M16 5l4 4-4 4M20 9H9a5 5 0 0 0 0 10h5");
    pub const REMOVE: Self = Self("M5 12h14");
    pub const RESET: Self = Self("M4 4v5h5M4.5 9a8 8 0 1 1-.3 5");
    pub const RIGHT: Self = Self("M9 6l6 6-6 6");
    pub const SETTINGS: Self = Self("M4 7h9M17 7h3M15 5a2 2 0 1 0 .01 0M4 17h3M11 17h9M9 15a2 2 0 1 0 .01 0");
    pub const TABLE: Self = Self("M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14");
    pub const UNDO: Self = Self("M8 5 4 9l4 4M4 9h11a5 5 0 0 1 0 10h-5");
    pub const UP: Self = Self("M6 15l6-6 6 6");
    pub const UPLOAD: Self = Self("M12 16V5M7.5 9 12 4.5 16.5 9M5 20h14");
    pub const WARNING: Self = Self("M12 4 2.5 20h19zM12 10v4M12 17v.1");
    pub const WAVE: Self = Self("M2 12h4c2 0 2-8 4-8s2 16 4 16 2-8 4-8h4");

    pub fn view(self) -> AnyView {
        view! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=self.0 /></svg> }.into_any()
    }
}
