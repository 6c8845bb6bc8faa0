//! The figures that go into a design: Vs30, Vs,eq and the site classes.

use crate::desk::Desk;
use leptos::prelude::*;
use shearline_figures::{Unit, Units, format_number};
use shearline_kit::{Button, DataTable, Dialog, Icon, Kind, Switch, use_findings};
use shearline_seismic::Wave;
use shearline_seismic::engineering::{Code, EquivalentVs, SiteClass};
use shearline_seismic::finding::Verdict;
use shearline_seismic::velocity::{Remark, Velocity};
use shearline_text::words;

/// As in "312 ± 4 m/s", or a dash.
pub(crate) fn with_sd(velocity: Velocity, units: Units) -> String {
    velocity.estimate.map_or("–".to_owned(), |found| {
        let [value, sd] = [found.value, found.sd].map(|speed| Unit::Velocity.shown(speed.0, units));
        let [value, sd] = [value, sd.max(1.0)].map(|shown| format_number(shown, Some(0)));
        format!("{value} ± {sd} {}", Unit::Velocity.symbol(units))
    })
}

pub(crate) fn view(desk: Desk) -> AnyView {
    let classes = Memo::new(move |_| SiteClass::all(&desk.profile.read()));
    let has_shear = Memo::new(move |_| desk.has(Wave::S));
    let findings = use_findings();
    let is_in_doubt = move || {
        let is_sound = matches!(*findings.verdict.read(), Some((Verdict::Sound, _)));
        !is_sound || desk.profile.read().vs30().remark.is_some()
    };
    let content = move || {
        if !has_shear.get() {
            return view! { <p class="muted">"No S wave was picked, so there is no Vs30 and no site class."</p> }
                .into_any();
        }
        view! {
            <div class="profile-averages" class:in-doubt=is_in_doubt>{move || averages(desk)}</div>
            <div class="profile-classes">
                <div class="profile-codes">{move || classes.get().into_iter().map(class).collect_view()}</div>
                {extrapolation(desk, classes)}
                {class_details(desk)}
            </div>
        }
        .into_any()
    };
    // Remarks come and go during a drag, so on a narrow screen they lie below the plots, where they move nothing.
    let remarks = Memo::new(move |_| class_remarks(&*classes.read()));
    view! {
        <section class="panel profile-results" aria-label="Results">{content}</section>
        <section class="panel profile-remarks" aria-label="Remarks on the classes" hidden=move || remarks.read().is_empty()>
            {move || remarks.get().into_iter().map(|remark| view! { <p class="small muted">{remark}</p> }).collect_view()}
        </section>
    }
    .into_any()
}

fn averages(desk: Desk) -> [AnyView; 2] {
    let (profile, units) = (desk.profile.get(), desk.preferences.units());
    let equivalent = EquivalentVs::of(&profile);
    let basis = match equivalent.bedrock {
        None => "Vs30, as no bedrock was found within 30 m".to_owned(),
        Some(depth) if depth.value.0 == 0.0 => "Bedrock at the surface: its first layer".to_owned(),
        Some(depth) => {
            let value = format_number(Unit::Length.shown(depth.value.0, units), Some(1));
            format!("To bedrock at {value} ± {}", Unit::Length.format(depth.sd.0, 1, units))
        }
    };
    let method = format!("Method: {}", profile.method.name().to_lowercase());
    [("Vs30", profile.vs30(), method), ("Vs,eq", equivalent.velocity, basis)].map(|(name, velocity, basis)| {
        let extrapolated = velocity.remark == Some(Remark::Extrapolated);
        let remark = velocity.remark.filter(|_| !extrapolated && (name == "Vs30" || equivalent.bedrock.is_some()));
        view! {
            <div class="stat" role="group" aria-label=name>
                <span class="field-label">{name}{extrapolated.then(|| view! { <span class="badge warn">"extrapolated"</span> })}</span>
                <span class="stat-value">{with_sd(velocity, units)}</span>
                <span class="small" class:muted=remark.is_none() class:profile-doubt=remark.is_some()>
                    {remark.map_or(basis, words)}
                </span>
            </div>
        }
        .into_any()
    })
}

fn class(found: SiteClass) -> AnyView {
    let others = (!found.alternatives.is_empty()).then(|| format!(" or {}", found.alternatives.join(", ")));
    let (name, is_doubtful) = (found.code.name(), others.is_some() || found.class.and(found.velocity.remark).is_some());
    view! {
        <div class="profile-class" class:warn=is_doubtful role="group" aria-label=name>
            <span class="field-label">{name}</span>
            <span><strong>{found.class.unwrap_or("–")}</strong>{others}{found.is_extrapolated().then(|| view! { <small>" extrapolated"</small> })}</span>
        </div>
    }
    .into_any()
}

/// Why a class is blank, doubtful, or not what the average alone would give.
fn class_remarks(classes: &[SiteClass]) -> Vec<String> {
    let straddles = classes.iter().any(|found| !found.alternatives.is_empty());
    let straddle = straddles.then(|| "Where several classes are named, the uncertainty straddles a limit.".to_owned());
    let lacks_100_ft = classes[Code::Asce722 as usize].class.is_none() && classes[Code::Nehrp as usize].class.is_some();
    let short = lacks_100_ft.then(|| "ASCE 7-22 needs picks down to 100 ft (30.48 m).".to_owned());
    let codes_with = |note| classes.iter().filter(move |found| found.notes.contains(note)).map(|found| found.code);
    let firsts =
        classes.iter().flat_map(|found| found.notes.iter().filter(|&note| codes_with(note).next() == Some(found.code)));
    let notes =
        firsts.map(|note| format!("{}: {note}", codes_with(note).map(Code::name).collect::<Vec<_>>().join(", ")));
    straddle.into_iter().chain(short).chain(notes).collect()
}

fn extrapolation(desk: Desk, classes: Memo<[SiteClass; 4]>) -> AnyView {
    let project = desk.project;
    let is_short =
        |found: &SiteClass| matches!(found.velocity.remark, Some(Remark::HoleTooShort | Remark::Extrapolated));
    view! {
        <div hidden=move || !classes.read().iter().any(is_short)>
            <Switch label="Extrapolate the deepest layer" value=move || project.document.read().profile.extrapolate
                on_change=move |on| project.edit(|document| document.profile.extrapolate = on) />
        </div>
    }
    .into_any()
}

fn class_details(desk: Desk) -> AnyView {
    let open = RwSignal::new(false);
    view! {
        <div class="profile-caveat">
            <p class="small muted">"By velocity alone, with limits from secondary sources. Soft clay or liquefiable soil can overrule it."</p>
            <Button label="About the site classes" icon=Icon::INFO icon_only=true kind=Kind::Quiet on:click=move |_| open.set(true) />
        </div>
        <Dialog title="Site class" open wide=true>
            <DataTable table=move || desk.with_hole(|hole| hole.class_table()) />
            <p class="muted">{Code::SOURCE}" Another class is named where it lies within two standard deviations."</p>
        </Dialog>
    }
    .into_any()
}
