//! Puts the methods together into one profile.

use super::invert::Inversion;
use super::layers::{self, Log};
use super::prior::Smoothing;
use super::{
    FittedTime, Interval, Pick, Profile, ProfileSettings, Remark, SideInterval, Span, TravelTimes, Velocity, WaveFit,
    WaveTimes, refracted, straight, three_point,
};
use crate::Wave;
use crate::depths::{SAME_DEPTH, at_depth, distinct_depths};
use shearline_signal::stats::{mean, weighted_mean};
use shearline_signal::{Metres, MetresPerSecond, Order, Seconds};

/// A pick that keeps less of its weight than this is reported as an outlier.
const LEAST_TRUST: f64 = 0.25;

/// Finds the velocities of both waves by every method, after any correction that the true intervals call for.
pub fn profile(times: &TravelTimes, settings: &ProfileSettings) -> Profile {
    let mut profile = as_timed(&crate::judge::corrected(times), settings);
    crate::judge::widen(&mut profile.intervals, times);
    profile
}

fn as_timed(times: &TravelTimes, settings: &ProfileSettings) -> Profile {
    let mut profile = Profile { method: settings.method, extrapolate: settings.extrapolate, ..Profile::default() };
    let [s, p] = [Wave::S, Wave::P].map(|wave| usable(times.of(wave)));
    let recorded =
        [&s, &p].into_iter().flat_map(|times| times.picks.iter().map(|pick| pick.depth).chain(times.unpicked.clone()));
    let levels = distinct_depths(recorded.filter(|&depth| depth >= SAME_DEPTH));
    let [s_solved, p_solved] = [&s, &p].map(|times| Solved::of(times, &levels));
    let Some(&bottom) = levels.last().filter(|_| s_solved.is_some() || p_solved.is_some()) else {
        return profile;
    };

    // P is timed less finely against its travel time, so it takes a larger change in P to make a layer.
    let logs = [(&s_solved, 0.02), (&p_solved, 0.1)].into_iter();
    let logs: Vec<Log> =
        logs.filter_map(|(solved, tolerance)| Some(Log { spans: &solved.as_ref()?.spans, tolerance })).collect();
    // Nothing is known of Vs below its last pick, so no layer may reach across that.
    let last_s = s.picks.last().map(|pick| pick.depth);
    let boundaries = settings.boundaries.clone().unwrap_or_else(|| layers::suggest(&logs));
    let boundaries = distinct_depths(boundaries.into_iter().chain(last_s));
    let mut edges: Vec<Metres> =
        boundaries.into_iter().filter(|&edge| edge >= SAME_DEPTH && edge < bottom - SAME_DEPTH).collect();
    edges.push(bottom);

    profile.sides = s_solved.as_ref().map_or_else(Vec::new, |solved| sides(times, solved, &levels));
    let [(s_fit, s_layers), (p_fit, p_layers)] =
        [s_solved, p_solved].map(|solved| solved.and_then(|solved| solved.finish(&edges, settings)).unzip());
    let [s_chosen, p_chosen] = [&s_fit, &p_fit].map(|fit| fit.as_ref().map(|fit| fit.intervals(settings.method)));
    profile.intervals = paired(&levels, s_chosen, p_chosen);
    profile.layers = paired(&edges, s_layers.as_deref(), p_layers.as_deref());
    (profile.s, profile.p) = (s_fit, p_fit);
    profile
}

/// The picks that can be travel times, from the top down.
fn usable(times: &WaveTimes) -> WaveTimes {
    let (mut picks, unsound): (Vec<Pick>, Vec<Pick>) = times.picks.iter().partition(|pick| pick.is_possible());
    picks.order_along(|it| it.depth.0);
    let unpicked = times.unpicked.iter().copied().chain(unsound.iter().map(|pick| pick.depth)).collect();
    WaveTimes { picks, unpicked, ..*times }
}

/// A wave whose intervals are known.
struct Solved<'a> {
    times: &'a WaveTimes,
    inversion: Inversion<'a>,
    spans: Vec<Span>,
}

impl<'a> Solved<'a> {
    fn of(times: &'a WaveTimes, levels: &[Metres]) -> Option<Self> {
        let inversion = refracted::invert_intervals(times, levels)?;
        let mut spans = refracted::spans(times, &inversion, 1.0);
        refracted::mark_bridged(&mut spans, times, |pick| inversion.trust[pick] >= LEAST_TRUST);
        Some(Self { times, inversion, spans })
    }

    /// Adds the layers and the other methods.
    fn finish(self, edges: &[Metres], settings: &ProfileSettings) -> Option<(WaveFit, Vec<Span>)> {
        let Self { times, inversion, spans } = self;
        let layers = refracted::invert_layers(times, edges, &inversion)?;
        let fitted = times.picks.iter().enumerate().map(|(i, &pick)| {
            let corrected = inversion.predicted[i] + inversion.residual(i);
            let (sd, outlier) = (inversion.sd(i), inversion.trust[i] < LEAST_TRUST);
            let (predicted, layer_predicted) = (inversion.predicted[i], corrected - layers.residual(i));
            FittedTime { pick, corrected, sd, predicted, layer_predicted, outlier }
        });
        let fitted: Vec<FittedTime> = fitted.collect();
        let misfit = mean(
            fitted.iter().zip(&layers.trust).map(|(time, trust)| trust * (time.layer_residual() / time.sd).powi(2)),
        )?;
        let layer_spans = refracted::spans(times, &layers, misfit.max(1.0).sqrt());

        let bottoms = &inversion.ground.bottoms;
        let three_point = three_point::fit(&fitted, settings.merge_positions);
        let by_method = [
            spans,
            straight::intervals(&fitted, bottoms),
            straight::resampled(&straight::direct(&fitted, &layers.ground.bottoms), bottoms),
            straight::resampled(&three_point::spans(&three_point, Metres(*bottoms.last()?)), bottoms),
        ];
        let fit = WaveFit {
            rms: weighted_rms(&fitted, FittedTime::residual),
            layer_rms: weighted_rms(&fitted, FittedTime::layer_residual),
            bias: inversion.bias,
            true_intervals: straight::true_intervals(&fitted),
            vertical_times: refracted::vertical_times(times, &by_method[settings.method as usize], &inversion),
            times: fitted,
            by_method,
            three_point,
        };
        Some((fit, layer_spans))
    }
}

fn weighted_rms(times: &[FittedTime], residual: fn(&FittedTime) -> Seconds) -> Seconds {
    Seconds(
        weighted_mean(times.iter().map(|time| (residual(time).0.powi(2), time.sd.0.powi(-2)))).unwrap_or(0.0).sqrt(),
    )
}

/// Both waves over the ranges that end at `bottoms`. A wave's spans are the first of those ranges.
fn paired(bottoms: &[Metres], s: Option<&[Span]>, p: Option<&[Span]>) -> Vec<Interval> {
    let velocity = |spans: Option<&[Span]>, i: usize| {
        let Some(&Span { bottom, velocity, .. }) = spans.and_then(|spans| spans.get(i)) else {
            return Velocity::blank(Remark::NoPicks);
        };
        let partial = (bottom < bottoms[i] - SAME_DEPTH).then_some(Remark::UpperPartOnly);
        Velocity { remark: velocity.remark.or(partial), ..velocity }
    };
    let top = |i: usize| i.checked_sub(1).map_or(Metres(0.0), |above| bottoms[above]);
    (0..bottoms.len())
        .map(|i| Interval { top: top(i), bottom: bottoms[i], vs: velocity(s, i), vp: velocity(p, i) })
        .collect()
}

/// Each strike direction inverted by itself, with next to no smoothing, so that their disagreement shows.
fn sides(times: &TravelTimes, both: &Solved, levels: &[Metres]) -> Vec<SideInterval> {
    if times.left.is_empty() || times.right.is_empty() {
        return Vec::new();
    }
    let [left, right] = [&times.left, &times.right].map(|picks| -> Vec<Option<MetresPerSecond>> {
        let picks = picks.iter().map(|pick| Pick { time: pick.time - both.inversion.bias, ..*pick }).collect();
        let side = WaveTimes { picks, trigger_sd: both.times.trigger_sd * 2_f64.sqrt(), ..WaveTimes::default() };
        let side = usable(&side);
        let solved = Inversion::new(&side, refracted::bottoms_for(&side, levels), Smoothing::Fixed(1.0))
            .and_then(|side| side.solve(false));
        let is_picked = |depth: Metres| depth.0 == 0.0 || !at_depth(&side.picks, depth, |pick| pick.depth).is_empty();
        let spans = solved.map_or_else(Vec::new, |solved| refracted::spans(&side, &solved, 1.0));
        spans
            .iter()
            .map(|span| span.velocity.value().filter(|_| is_picked(span.top) && is_picked(span.bottom)))
            .collect()
    });
    let of = |side: &[Option<MetresPerSecond>], i: usize| side.get(i).copied().flatten();
    let interval = |(i, span): (usize, &Span)| SideInterval {
        top: span.top,
        bottom: span.bottom,
        left: of(&left, i),
        right: of(&right, i),
    };
    both.spans.iter().enumerate().map(interval).collect()
}
