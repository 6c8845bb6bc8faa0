use super::geometry::{dashes, decimate, distance};
use super::ticks::ticks;
use crate::*;
use proptest::prelude::*;
use shearline_signal::{Metres, Seconds, Trace};
use shearline_testkit::{assert_near, seeded};

const SIZE: Size = Size { width: 400.0, height: 300.0 };

fn style() -> Style {
    Style::new(Theme::Light, Units::Metres)
}

fn mapping(figure: &Figure, viewport: Viewport) -> Mapping {
    Mapping::new(figure, SIZE, &style(), viewport)
}

fn labels(axis: &Axis, span: Span, units: Units) -> Vec<String> {
    ticks(axis, span, 5.0, units).into_iter().map(|tick| tick.label).filter(|label| !label.is_empty()).collect()
}

#[test]
fn ticks_are_round_in_the_units_shown() {
    assert_eq!(labels(&Axis::depth(), Span::new(0.0, 30.48), Units::Feet), ["0", "20", "40", "60", "80", "100"]);
    assert_eq!(labels(&Axis::time(), Span::new(-0.0005, 0.001), Units::Metres), ["−0.5", "0.0", "0.5", "1.0"]);
    assert_eq!(labels(&Axis::default().log(), Span::new(1e-9, 1e-6), Units::Metres), ["10⁻⁹", "10⁻⁸", "10⁻⁷", "10⁻⁶"]);
}

#[test]
fn depth_runs_down_and_lines_up_whatever_else_a_figure_holds() {
    let plain = Figure::new("", Axis::time(), Axis::depth_to(Metres(30.0)));
    let busy = (0..9).fold(plain.clone(), |figure, i| figure.with(Mark::at_x(0.0).label(format!("Series {i}"))));
    let y = |figure: &Figure, depth| mapping(figure, Viewport::default()).to_pixel((0.0, depth)).1;
    assert!(y(&plain, 20.0) > y(&plain, 10.0));
    assert_eq!(y(&plain, 20.0), y(&busy, 20.0));
}

#[test]
fn equal_aspect_keeps_a_circle_round() {
    let figure = Figure::new("", Axis::default(), Axis::default()).with(Mark::line([(-1.0, -3.0), (1.0, 3.0)]));
    let mapping = mapping(&figure.equal_aspect(), Viewport::default());
    let length = |to| distance(mapping.to_pixel((0.0, 0.0)), mapping.to_pixel(to));
    assert_near(length((1.0, 0.0)), length((0.0, 1.0)), 1e-9);
}

#[test]
fn east_is_to_the_right_on_a_compass() {
    let mapping = mapping(&Figure::polar("", Axis::default().range(0.0, 1.0)), Viewport::default());
    let (centre, east) = (mapping.area.centre(), mapping.to_pixel((90.0_f64.to_radians(), 1.0)));
    assert!(east.0 > centre.0 + 100.0);
    assert_near(east.1, centre.1, 1e-9);
    assert_near(mapping.to_data(east).0.to_degrees(), 90.0, 1e-9);
}

#[test]
fn zoom_holds_the_point_under_the_pointer_and_stops_at_the_whole() {
    let figure = Figure::new("", Axis::default().log().range(1.0, 1e3), Axis::depth_to(Metres(30.0)));
    let (whole, pointer) = (mapping(&figure, Viewport::default()), (150.0, 100.0));
    let zoomed = mapping(&figure, whole.moved(pointer, pointer, (2.0, 2.0)));
    assert!(distance(zoomed.to_pixel(whole.to_data(pointer)), pointer) < 1e-6);
    assert_near(zoomed.spans().1.length(), whole.spans().1.length() / 2.0, 1e-9);
    assert_eq!(zoomed.moved(pointer, pointer, (0.1, 0.1)), Viewport::default());
}

#[test]
fn a_long_trace_is_thinned_without_losing_its_spike() {
    let path: Vec<Point> = (0..100_000).map(|i| (f64::from(i) / 1e3, if i == 54_321 { -9.0 } else { 0.0 })).collect();
    let thinned = decimate(&path, 1.0);
    assert!(thinned.len() <= 200 && thinned.contains(&(54.321, -9.0)));
}

#[test]
fn a_rule_that_moves_over_a_figure_redraws_nothing() {
    let points = Figure::new("", Axis::default().range(0.0, 10.0), Axis::depth()).with(Mark::points([(1.0, 1.0)]));
    let [before, after] = [2.0, 5.0].map(|x| points.clone().with(Mark::at_x(x).width(2.0)));
    assert!(before.draws_like(&after, Layer::Base) && before.draws_like(&after, Layer::Overlay));
    assert!(!before.draws_like(&points.clone().with(Mark::at_x(2.0).label("Pick")), Layer::Base));
    assert!(!before.draws_like(&points.clone().with(Mark::at_x(2.0).dashed()), Layer::Overlay));

    let whole = mapping(&after, Viewport::default());
    let [Rule { rect, .. }] = after.rules(&whole, &style())[..] else { panic!("one rule is in view") };
    assert_eq!((rect.centre(), rect.width(), rect.height()), (whole.area.centre(), 2.0, whole.area.height()));
    let zoomed = mapping(&after, Viewport { x: Some(Span::new(0.0, 4.0)), y: None });
    assert_eq!(after.rules(&zoomed, &style()), []);
}

#[test]
fn dashes_turn_corners() {
    let pieces = dashes(&[(0.0, 0.0), (8.0, 0.0), (8.0, 3.0)], 4.0, 2.0);
    assert_eq!(pieces, [vec![(0.0, 0.0), (4.0, 0.0)], vec![(6.0, 0.0), (8.0, 0.0), (8.0, 2.0)]]);
}

#[test]
fn markup_in_names_stays_text() {
    let name = "<script>&\u{1}";
    let svg = Figure::new(name, Axis::new(name, Unit::None), Axis::depth()).svg(SIZE, &style());
    assert!(!svg.contains("<script") && !svg.contains('\u{1}'));
    assert_eq!(svg.matches("&lt;script&gt;&amp;").count(), 2);
}

#[test]
fn a_figure_lists_its_points_in_the_units_shown() {
    let mark = Mark::points([(0.01, 3.048), (f64::NAN, 1.0)]).label("Picks");
    let table = Figure::new("", Axis::time(), Axis::depth()).with(mark).table();
    let shown = |row: &Vec<Cell>| table.columns.iter().zip(row).map(|(c, cell)| c.show(cell, Units::Feet)).collect();
    assert_eq!(table.rows.iter().map(shown).collect::<Vec<Vec<_>>>(), [["Picks", "10", "10"]]);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn clipped_shapes_stay_inside(path in prop::collection::vec((-50.0..150.0, -50.0..150.0), 2..20)) {
        let rect = Rect::between((0.0, 0.0), (100.0, 100.0));
        for kept in [rect.clip_path(&path).concat(), rect.clip_polygon(&path)] {
            prop_assert!(kept.iter().all(|&point| rect.contains(point)));
            let inside = path.iter().filter(|&&(x, y)| x.min(y) > 0.0 && x.max(y) < 100.0);
            prop_assert!(inside.into_iter().all(|&point| kept.iter().any(|&other| distance(point, other) < 1e-9)));
        }
    }

    #[test]
    fn any_numbers_give_a_drawing(values in prop::collection::vec(prop::num::f64::ANY, 0..8), log: bool) {
        let points: Vec<Point> = values.iter().copied().zip(values.iter().copied().rev()).collect();
        let samples = values.iter().map(|&value| value as f32).collect();
        let trace = Trace { start: Seconds(0.0), interval: Seconds(1e-3), samples };
        let x = if log { Axis::time().log() } else { Axis::time() };
        let marks = [Mark::line(points.clone()).dashed(), Mark::area(points.clone()), Mark::points(points)];
        let figure = Figure::new("", x, Axis::depth()).with_all(marks).with(Mark::trace(&trace).filled(true));
        prop_assert!(!figure.svg(SIZE, &style()).contains("NaN"));
    }
}
