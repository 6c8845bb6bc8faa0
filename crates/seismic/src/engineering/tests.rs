use super::*;
use crate::velocity::{Estimate, Interval, Profile, Remark, Velocity, WaveFit};
use proptest::prelude::*;
use shearline_signal::{METRES_PER_FOOT, Metres, MetresPerSecond, Seconds};
use shearline_testkit::{assert_near, seeded};

fn velocity(value: f64, sd: f64) -> Velocity {
    Velocity { estimate: Some(Estimate { value: MetresPerSecond(value), sd: MetresPerSecond(sd) }), remark: None }
}

const ABSENT: Velocity = Velocity { estimate: None, remark: Some(Remark::NoPicks) };

fn interval(vs: Velocity, vp: Velocity) -> Interval {
    Interval { top: Metres(0.0), bottom: Metres(10.0), vs, vp }
}

fn density(top: f64, bottom: f64, kg_per_m3: f64) -> DensityRange {
    DensityRange { top: Metres(top), bottom: Metres(bottom), kg_per_m3 }
}

fn estimated_density(vs: f64) -> f64 {
    Moduli::of(&interval(velocity(vs, 0.0), ABSENT), &[]).density.unwrap().kg_per_m3.value
}

/// Layers of `(bottom, Vs)`, logged every half metre, with every velocity uncertain by the same share.
fn ground(layers: &[(f64, f64)], relative_sd: f64) -> Profile {
    let (mut profile, mut fit, mut time) = (Profile::default(), WaveFit::default(), 0.0);
    for &(bottom, vs) in layers {
        let top = profile.layers.last().map_or(0.0, |layer| layer.bottom.0);
        let span = |top, bottom| Interval {
            top: Metres(top),
            bottom: Metres(bottom),
            ..interval(velocity(vs, vs * relative_sd), ABSENT)
        };
        profile.layers.push(span(top, bottom));
        for depth in ((top * 2.0) as u32 + 1..=(bottom * 2.0) as u32).map(|step| f64::from(step) / 2.0) {
            time += 0.5 / vs;
            profile.intervals.push(span(depth - 0.5, depth));
            fit.vertical_times
                .push((Metres(depth), Estimate { value: Seconds(time), sd: Seconds(time * relative_sd) }));
        }
    }
    Profile { s: Some(fit), ..profile }
}

/// Under ASCE 7-22, NEHRP, Eurocode 8 and NTC 2018.
fn classes(layers: &[(f64, f64)]) -> [&'static str; 4] {
    SiteClass::all(&ground(layers, 0.0)).map(|found| found.class.unwrap_or("blank"))
}

#[test]
fn a_poisson_solid_has_the_textbook_moduli() {
    let solid = interval(velocity(1000.0, 0.0), velocity(1000.0 * 3_f64.sqrt(), 0.0));
    let moduli = Moduli::of(&solid, &[density(0.0, 10.0, 2400.0)]);
    assert_near(moduli.poisson.unwrap().value, 0.25, 1e-12);
    for (modulus, gigapascals) in Modulus::ALL.into_iter().zip([2.4, 6.0, 4.0, 7.2]) {
        assert_near(moduli.get(modulus).unwrap().value, gigapascals * 1e9, 1.0);
    }
    assert!(!moduli.density.unwrap().estimated);
}

#[test]
fn a_constant_that_cannot_be_found_says_why() {
    let s_only = Moduli::of(&interval(velocity(200.0, 2.0), ABSENT), &[]);
    assert!(s_only.get(Modulus::Shear).is_ok());
    assert_eq!([s_only.poisson, s_only.get(Modulus::Constrained)], [Err(Lack::Vp); 2]);
    let dry_p_only = Moduli::of(&interval(ABSENT, velocity(400.0, 2.0)), &[]);
    assert_eq!(dry_p_only.get(Modulus::Constrained), Err(Lack::Density));
    let swapped = Moduli::of(&interval(velocity(400.0, 2.0), velocity(450.0, 2.0)), &[]);
    assert_eq!([swapped.poisson, swapped.get(Modulus::Bulk)], [Err(Lack::Solid); 2]);
    let auxetic = Moduli::of(&interval(velocity(400.0, 2.0), velocity(520.0, 2.0)), &[]);
    assert_eq!(auxetic.doubt(Modulus::Young).unwrap().id, "poisson-negative");
    assert_eq!(auxetic.doubt(Modulus::Shear), None);
}

#[test]
fn the_branches_of_the_density_relation_meet() {
    for joint in [300.0, 3550.0] {
        assert_near(estimated_density(joint - 0.01), estimated_density(joint + 0.01), 3.0);
    }
    // Brocher's Vp for a Vs of 1 km/s is the sum of his coefficients.
    assert_near(estimated_density(1000.0), 1740.0 * 2.4582_f64.powf(0.25), 1e-6);
}

#[test]
fn entered_densities_are_weighted_by_thickness_and_a_gap_is_estimated() {
    let layer = interval(velocity(1000.0, 0.0), ABSENT);
    let whole = Moduli::of(&layer, &[density(0.0, 50.0, 2000.0), density(0.0, 4.0, 1500.0)]).density.unwrap();
    assert_near(whole.kg_per_m3.value, 1800.0, 1e-9);
    assert!(!whole.estimated);
    let half = Moduli::of(&layer, &[density(0.0, 5.0, 1500.0)]).density.unwrap();
    assert_near(half.kg_per_m3.value, 750.0 + estimated_density(1000.0) / 2.0, 1e-9);
    assert!(half.estimated && half.kg_per_m3.sd > 100.0);
}

#[test]
fn each_asce_limit_belongs_to_the_softer_class() {
    let names = ["A", "B", "BC", "C", "CD", "D", "DE", "E"];
    for (pair, limit) in names.windows(2).zip([5000.0, 3000.0, 2100.0, 1450.0, 1000.0, 700.0, 500.0]) {
        let class = |feet_per_second: f64| classes(&[(40.0, feet_per_second * METRES_PER_FOOT)])[0];
        assert_eq!([class(limit + 1.0), class(limit)], pair);
    }
}

#[test]
fn uniform_ground_is_classed_by_its_velocity() {
    assert_eq!(classes(&[(40.0, 1600.0)]), ["A", "A", "A", "A"]);
    assert_eq!(classes(&[(40.0, 780.0)]), ["BC", "B", "B", "B"]);
    assert_eq!(classes(&[(40.0, 370.0)]), ["CD", "C", "B", "B"]);
    assert_eq!(classes(&[(40.0, 350.0)]), ["CD", "D", "C", "C"]);
    assert_eq!(classes(&[(40.0, 170.0)]), ["DE", "E", "D", "D"]);
    assert_eq!(classes(&[(40.0, 90.0)]), ["E", "E", "D", "unclassified"]);
}

#[test]
fn the_european_codes_heed_the_depth_of_bedrock() {
    assert_eq!(classes(&[(2.0, 300.0), (40.0, 1200.0)])[2..], ["A", "A"]);
    assert_eq!(classes(&[(4.0, 300.0), (40.0, 1500.0)])[2..], ["A", "E"]);
    assert_eq!(classes(&[(8.0, 600.0), (40.0, 1500.0)])[2..], ["B", "B"]);
    assert_eq!(classes(&[(10.0, 200.0), (40.0, 1000.0)])[2..], ["E", "E"]);
    assert_eq!(classes(&[(25.0, 200.0), (40.0, 1000.0)])[2..], ["C", "E"]);
    assert_eq!(classes(&[(35.0, 200.0), (40.0, 1000.0)])[2..], ["C", "C"]);
}

#[test]
fn vs_eq_is_the_travel_time_average_of_the_cover() {
    let found = EquivalentVs::of(&ground(&[(4.0, 100.0), (12.0, 400.0), (40.0, 900.0)], 0.0));
    assert_eq!(found.depth, Metres(12.0));
    assert_near(found.velocity.value().unwrap().0, 12.0 / (0.04 + 0.02), 1e-9);
    assert!(found.velocity.sd().unwrap().0 > 1.0, "the depth of bedrock is itself uncertain");
}

#[test]
fn a_layer_that_may_or_may_not_be_bedrock_widens_vs_eq() {
    let cover = |vs| ground(&[(6.0, 200.0), (10.0, vs), (40.0, 1500.0)], 0.001);
    let (even, certain) = (EquivalentVs::of(&cover(800.0)), EquivalentVs::of(&cover(900.0)));
    // Each choice has a chance of one half, so the added variance is half the squared change.
    let change = 10.0 / (6.0 / 200.0 + 4.0 / 800.0) - 200.0;
    let added = even.velocity.sd().unwrap().0.powi(2) - certain.velocity.sd().unwrap().0.powi(2);
    assert_near(added / (change * change), 0.5, 0.01);
    assert_near(even.bedrock.unwrap().sd.0, (16.0 / 2.0 + 0.25 / 12.0_f64).sqrt(), 0.02);
    let says_so = |vs| SiteClass::of(Code::Ntc2018, &cover(vs)).notes.iter().any(|note| note.contains("another depth"));
    assert!(says_so(800.0) && !says_so(900.0));
}

#[test]
fn no_class_rests_on_a_layer_that_may_be_soil() {
    let on = |vs, sd| {
        let mut profile = ground(&[(12.0, 200.0), (40.0, 1200.0)], 0.01);
        profile.layers[1].vs = velocity(vs, sd);
        (EquivalentVs::of(&profile).bedrock.is_some(), SiteClass::of(Code::Ntc2018, &profile))
    };
    let (has_bedrock, found) = on(2238.0, 3838.0);
    assert_eq!((has_bedrock, found.class, found.alternatives), (false, Some("B"), vec!["E"]));
    assert_eq!(on(2238.0, 600.0).1.class, Some("E"), "uncertain, but rock at its slowest");
}

#[test]
fn a_stiff_band_is_not_bedrock() {
    let found = SiteClass::of(Code::Ntc2018, &ground(&[(8.0, 200.0), (11.0, 900.0), (40.0, 300.0)], 0.0));
    assert_eq!((found.class, found.depth), (Some("C"), Metres(30.0)));
    assert!(found.notes[0].contains("not taken as bedrock"));
}

#[test]
fn a_limit_within_two_deviations_is_named() {
    let nehrp = |relative_sd| SiteClass::of(Code::Nehrp, &ground(&[(40.0, 370.0)], relative_sd));
    assert_eq!(nehrp(0.01).doubt(), None);
    assert_eq!(nehrp(0.02).doubt().unwrap().arguments, [("others", "D".into()), ("class", "C".into())]);
    let nearly_bedrock = ground(&[(10.0, 200.0), (40.0, 790.0)], 0.01);
    assert_eq!(SiteClass::of(Code::Eurocode8, &nearly_bedrock).alternatives, ["E"]);
    let at_three_metres = ground(&[(3.0, 200.0), (40.0, 1200.0)], 0.0);
    assert_eq!(SiteClass::of(Code::Ntc2018, &at_three_metres).alternatives, ["E"]);
}

#[test]
fn a_short_hole_is_classed_only_on_request_or_by_its_bedrock() {
    assert_eq!(classes(&[(20.0, 250.0)]), ["blank"; 4]);
    assert_eq!(classes(&[(30.0, 250.0)]), ["blank", "D", "C", "C"]);
    assert_eq!(classes(&[(10.0, 250.0), (15.0, 900.0)]), ["blank", "blank", "E", "E"]);
    let carried_on = SiteClass::of(Code::Nehrp, &Profile { extrapolate: true, ..ground(&[(20.0, 250.0)], 0.0) });
    assert!(carried_on.class == Some("D") && carried_on.is_extrapolated());
    assert!(SiteClass::all(&Profile::default()).iter().all(|found| found.class.is_none() && found.doubt().is_some()));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_constants_obey_the_elastic_identities_and_their_errors_match_finite_differences(
        vs in 60.0..3000.0, ratio in 1.3..12.0,
    ) {
        let constants = |vs: f64, vp: f64| {
            let moduli = Moduli::of(&interval(velocity(vs, 3.0), velocity(vp, 20.0)), &[density(0.0, 10.0, 1900.0)]);
            let [g, e, k, m] = Modulus::ALL.map(|modulus| moduli.get(modulus).unwrap());
            [g, e, k, m, moduli.poisson.unwrap()]
        };
        let vp: f64 = vs * ratio;
        let [g, e, k, m, nu] = constants(vs, vp).map(|constant| constant.value);
        assert_near(e / (9.0 * k * g / (3.0 * k + g)), 1.0, 1e-9);
        assert_near(m / (e * (1.0 - nu) / ((1.0 + nu) * (1.0 - 2.0 * nu))), 1.0, 1e-9);
        let (plain, s_moved, p_moved) = (constants(vs, vp), constants(vs + 3e-5, vp), constants(vs, vp + 20e-5));
        for i in 0..5 {
            let sd = (s_moved[i].value - plain[i].value).hypot(p_moved[i].value - plain[i].value) * 1e5;
            assert_near(plain[i].sd / sd, 1.0, 1e-3);
        }
    }
}
