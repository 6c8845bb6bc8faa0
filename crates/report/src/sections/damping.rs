//! The damping of the layers of a downhole survey.

use crate::Subject;
use crate::block::Block;
use shearline_figures::damping::{CAUTION, attenuation, layer_log, layer_table};

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    let layers = &subject.analysis.damping;
    if layers.is_empty() {
        return Vec::new();
    }
    let figures = [(layer_log(layers, subject.ground().depth_axis()), 1.0), (attenuation(layers), 1.5)];
    let figures = layers.iter().any(|layer| layer.damping.q.is_some()).then(|| Block::figures(340.0, figures));
    [Block::Text(CAUTION.into())].into_iter().chain(figures).chain([Block::Table(layer_table(layers))]).collect()
}
