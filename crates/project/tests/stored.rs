//! The project file.

use crate::support::{assert_notice, files_of, geometry, job_of, load, load_in_turn, record, scenario, text, zipped};
use serde_json::{Value, json};
use shearline_project::{Incoming, Job, Obstacle, Template, analyze, write_project};
use shearline_signal::Metres;

#[test]
fn a_project_file_gives_back_the_document_and_every_byte() {
    let files = files_of(&scenario());
    let (mut document, originals) = load_in_turn([files.clone()]);
    document.job.site = "=\"Añasco\" <b>\n東京".to_owned();
    document.profile.boundaries = Some(vec![Metres(0.1 + 0.2)]);
    let (opened, kept) = load_in_turn([vec![Incoming::new(
        "renamed.zip",
        write_project(&document.clone().into(), &originals).unwrap(),
    )]]);
    assert_eq!(opened, document);
    for file in files {
        let original = opened.originals().find(|original| original.name == file.path).unwrap();
        assert_eq!(kept.get(&original.checksum).unwrap(), file.bytes.unwrap());
    }
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn stored_json(project: Vec<u8>) -> Value {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(project)).unwrap();
    serde_json::from_reader(archive.by_name("shearline.json").unwrap()).unwrap()
}

/// Later releases may add to what was stored, but must keep all of it.
#[track_caller]
fn assert_holds(now: &Value, stored: &Value) {
    match stored {
        Value::Object(fields) => {
            fields.iter().filter(|field| field.0 != "version").for_each(|(key, value)| assert_holds(&now[key], value))
        }
        Value::Array(items) => items.iter().enumerate().for_each(|(index, item)| assert_holds(&now[index], item)),
        _ => assert_eq!(now, stored),
    }
}

/// Puts the job back in the shape of version 1, by the places that docs/projects.md gives, and compares.
#[track_caller]
fn assert_keeps_version_1(job: &Job, stored: &Value) {
    assert_eq!((job.holes().len(), job.tests().count()), (1, 1));
    let document = job.documents().next().unwrap();
    let mut test = serde_json::to_string(&document.test).unwrap();
    for blow in document.blows.iter() {
        test = test.replace(&blow.id.0.to_string(), &json!(blow.name).to_string());
    }
    let (mut now, details, hole): (Value, _, _) =
        (serde_json::from_str(&test).unwrap(), json!(document.job), json!(document.hole));
    now["records"] = now["blows"].clone();
    for (index, blow) in document.blows.iter().enumerate() {
        now["records"][index]["file"] = json!(document.files_of(blow)[0].original);
    }
    now["log"].as_array_mut().unwrap().iter_mut().for_each(|row| row["record"] = row["blows"][0].clone());
    now["title"] = now["particulars"].clone();
    ["client", "site", "logo", "omitted_sections"].into_iter().for_each(|key| now["title"][key] = details[key].clone());
    (now["title"]["hole"], now["title"]["coordinates"]) = (hole["name"].clone(), hole["coordinates"].clone());
    (now["name"], now["units"], now["site"]) = (details["name"].clone(), details["units"].clone(), hole["log"].clone());
    assert_holds(&now, stored);
}

#[test]
fn the_first_format_opens_whole() {
    let bytes = fixture("version-1.shearline");
    let (document, originals) = load_in_turn([vec![Incoming::new("version-1.shearline", bytes.clone())]]);
    let stored = stored_json(bytes);
    assert_keeps_version_1(&Job::from(document.clone()), &stored["content"]);
    assert_eq!(geometry(&document)[..3], ["3 p 2", "3 left 2", "3 right 2"]);
    let analysis = analyze(&document, &originals);
    assert_eq!(analysis.times.s.picks.iter().filter(|pick| pick.by_user).count(), 1);
    assert_eq!(analysis.profile.layers[0].bottom, Metres(6.0));
}

/// Written by the page at commit 44be68a, with a full title block, a logo, a pick by hand and an excluded record.
#[test]
fn a_title_block_of_the_first_format_is_shared_out() {
    let bytes = fixture("version-1-titled.shearline");
    let (job, originals) = job_of([vec![Incoming::new("a.shearline", bytes.clone())]]);
    assert_keeps_version_1(&job, &stored_json(bytes)["content"]);
    assert!(job.details.logo.is_some() && job.originals().all(|file| originals.get(&file.checksum).is_some()));
    assert_eq!((job.title(), job.details.client.as_str()), ("BH-01", "Harbour board"));
    let levels = analyze(&job.documents().next().unwrap(), &originals).levels;
    assert_eq!((levels[1].s_time.unwrap().0, levels[3].p_time), (0.032, None));
}

#[test]
fn the_second_format_opens_whole() {
    let bytes = fixture("version-2.shearline");
    let (job, originals) = job_of([vec![Incoming::new("a.shearline", bytes.clone())]]);
    assert_holds(&serde_json::from_str(&job.to_json()).unwrap(), &stored_json(bytes));
    let picked = |document| analyze(&document, &originals).times.s.picks.iter().filter(|pick| pick.by_user).count();
    assert_eq!(job.documents().map(picked).collect::<Vec<_>>(), [1, 0]);
}

#[test]
fn templates_of_every_format_open_whole() {
    for name in ["template-1.json", "template-2.json"] {
        let template = &String::from_utf8(fixture(name)).unwrap();
        let written = Template::from_json(template).unwrap().to_json();
        assert_holds(&serde_json::from_str(&written).unwrap(), &serde_json::from_str(template).unwrap());
    }
}

#[test]
fn a_newer_format_is_refused_in_so_many_words() {
    let newer = text("shearline.json", r#"{"version": 3, "content": {"records": "of some new shape"}}"#);
    let document = load(vec![zipped("next.shearline", &[newer])]);
    assert!(document.is_empty());
    assert_notice(&document, &["next.shearline", "newer version", "format 3"]);
}

#[test]
fn a_damaged_original_is_named_and_the_edits_survive() {
    let (document, originals) = load_in_turn([files_of(&scenario())]);
    let mut bytes = write_project(&document.clone().into(), &originals).unwrap();
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    let (opened, kept) = load_in_turn([vec![Incoming::new("a.shearline", bytes)]]);
    assert_eq!(opened, document);
    assert!(matches!(analyze(&opened, &kept).obstacles[..], [Obstacle::LostFile(_)]));
}

#[test]
fn a_project_file_among_records_does_not_stand_in_for_them() {
    let (old, originals) = load_in_turn([vec![record("1m_p.dat")]]);
    let document =
        load(vec![record("2m_p.dat"), Incoming::new("old.shearline", write_project(&old.into(), &originals).unwrap())]);
    assert_eq!(geometry(&document), ["2 p ?"]);
    assert_notice(&document, &["project file", "by itself"]);
}
