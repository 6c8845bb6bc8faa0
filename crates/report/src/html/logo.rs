//! The user's logo.

use crate::Subject;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// The kind of picture that these bytes hold, if a report can show it.
pub fn logo_media_type(bytes: &[u8]) -> Option<&'static str> {
    let is_svg = || bytes.windows(4).take(4096).any(|tag| tag == b"<svg");
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xFF, 0xD8, 0xFF, ..] => Some("image/jpeg"),
        _ => is_svg().then_some("image/svg+xml"),
    }
}

/// In an `img`, where even an SVG can run no script.
pub(super) fn image(subject: &Subject<'_>) -> String {
    let bytes = subject.document.job.logo.as_ref().and_then(|logo| subject.originals.get(&logo.checksum));
    let image = |bytes| {
        Some(format!("<img alt=\"Logo\" src=\"data:{};base64,{}\">", logo_media_type(bytes)?, STANDARD.encode(bytes)))
    };
    bytes.and_then(image).unwrap_or_default()
}
