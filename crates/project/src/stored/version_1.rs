//! Version 1 held one test, whose blows were its files and went by their names. It opens as a job of one hole.

use crate::{FileId, TraceRef};
use serde_json::{Map, Value, json};
use shearline_formats::Limit;
use std::collections::HashMap;

/// The same content in the shape of version 2. Whatever is amiss is left for the reader of that version to refuse.
pub(super) fn upgrade(content: Value) -> Value {
    let Value::Object(mut test) = content else { return content };
    let mut title = match test.remove("title") {
        Some(Value::Object(title)) => title,
        _ => Map::new(),
    };
    let mut details = moved(&mut test, &[("name", "name"), ("units", "units")]);
    details.extend(moved(&mut title, &["client", "site", "logo", "omitted_sections"].map(|key| (key, key))));
    let mut hole = moved(&mut title, &[("hole", "name"), ("coordinates", "coordinates")]);
    hole.extend(moved(&mut test, &[("site", "log")]));
    test.insert("particulars".into(), title.into());

    let records = test.remove("records").unwrap_or(json!([]));
    let (files, blows): (Vec<Value>, Vec<Value>) =
        records.as_array().unwrap_or(&vec![Value::Null]).iter().map(file_and_blow).unzip();
    let ids: HashMap<&str, &Value> =
        blows.iter().filter_map(|blow| Some((blow["name"].as_str()?, &blow["id"]))).collect();
    let mut test = Value::Object(test);
    name_by_id(&mut test, &ids);
    for row in test.get_mut("log").and_then(Value::as_array_mut).into_iter().flatten().filter_map(Value::as_object_mut)
    {
        let id = row.remove("record").and_then(|name| ids.get(name.as_str()?).copied());
        row.insert("blows".into(), id.into_iter().cloned().collect());
    }
    (test["files"], test["blows"]) = (files.into(), blows.clone().into());
    json!({ "details": details, "holes": [{ "details": hole, "tests": [test] }] })
}

fn moved(from: &mut Map<String, Value>, keys: &[(&str, &str)]) -> Map<String, Value> {
    keys.iter().filter_map(|(old, new)| Some(((*new).to_owned(), from.remove(*old)?))).collect()
}

fn file_and_blow(record: &Value) -> (Value, Value) {
    let (original, path, facts) = (&record["file"], &record["path"], &record["facts"]);
    let file = FileId::of(path.as_str().unwrap_or_default(), original["checksum"].as_str().unwrap_or_default());
    let traces = 1..=facts["traces"].as_u64().unwrap_or(0).min(Limit::Traces.most()) as usize;
    let mut blow = json!({
        "id": TraceRef { file, trace: 1 }.blow_id(),
        "name": original["name"],
        "traces": traces.clone().map(|trace| TraceRef { file, trace }).collect::<Vec<_>>(),
        "assigned": false,
        "time_shift": 0.0,
    });
    for key in ["path", "facts", "depth", "shot", "offset", "source_azimuth", "excluded"] {
        blow[key] = record[key].clone();
    }
    let records = json!([{ "traces": traces.collect::<Vec<_>>(), "facts": facts }]);
    (json!({ "id": file, "original": original, "path": path, "records": records }), blow)
}

/// In every station that the user's choices hang on. A name that no record has any longer is dropped.
fn name_by_id(value: &mut Value, ids: &HashMap<&str, &Value>) {
    match value {
        Value::Object(fields) if fields.contains_key("receiver") => {
            if let Some(Value::Array(blows)) = fields.get_mut("blows") {
                *blows = blows.iter().filter_map(|name| Some((*ids.get(name.as_str()?)?).clone())).collect();
            }
        }
        Value::Object(fields) => fields.values_mut().for_each(|field| name_by_id(field, ids)),
        Value::Array(items) => items.iter_mut().for_each(|item| name_by_id(item, ids)),
        _ => {}
    }
}
