//! When today's output keeps the promise of a recorded one: it may add, but not take away or change.

use serde_json::Value;

/// Sentences for people, which may be put better.
const WORDING: [&str; 4] = ["message", "notes", "left_out", "mismatch"];
/// These belong to one mesh, and not to the gear.
const OF_THE_MESH: [&str; 3] = ["unknowns", "error_estimate", "location"];

/// Every place where `now` falls short of `then`.
pub fn breaches(then: &Value, now: Option<&Value>, path: &[&str]) -> Vec<String> {
    let breach = |now: &str| vec![format!("{}: was {then}, is {now}", path.join(" / "))];
    let Some(now) = now else { return breach("missing") };
    let is_free = !path.contains(&"design") && path.iter().any(|name| WORDING.contains(name))
        || path.iter().any(|name| OF_THE_MESH.contains(name));
    let is_kept = match (then, now) {
        (Value::Null, _) => return Vec::new(),
        (Value::Object(then), Value::Object(now)) => {
            let each = then.iter().map(|(name, then)| breaches(then, now.get(name), &[path, &[name]].concat()));
            return each.flatten().collect();
        }
        (Value::Array(then), Value::Array(now)) if path.last() == Some(&"warnings") => {
            then.iter().all(|then| then.is_string() || now.iter().any(|now| now["code"] == then["code"]))
        }
        (Value::Array(then), Value::Array(now)) if !is_free => {
            let each = then
                .iter()
                .enumerate()
                .map(|(i, then)| breaches(then, now.get(i), &[path, &[&i.to_string()]].concat()));
            return each.flatten().collect();
        }
        (Value::Array(_), Value::Array(_)) => true,
        (Value::Number(then), Value::Number(now)) => {
            is_free || is_near(then.as_f64().unwrap(), now.as_f64().unwrap(), path)
        }
        (Value::String(_), Value::String(_)) if is_free => true,
        (Value::String(then), Value::String(now)) if path.last() == Some(&"header") => now.starts_with(then),
        _ => then == now,
    };
    if is_kept { Vec::new() } else { breach(&now.to_string()) }
}

/// An FE result is promised to 0.5 %. What `check` measures depends on the points of the file, which
/// are promised to a tolerance. All else is exact but for rounding.
fn is_near(then: f64, now: f64, path: &[&str]) -> bool {
    let is_of_check = path[0].starts_with("check");
    let is_solved = path.contains(&"fe") || is_of_check && path.contains(&"stress");
    let share = if is_solved { 5e-3 } else { 1e-7 };
    (now - then).abs() <= share * then.abs() + if is_of_check { 1e-3 } else { 1e-9 }
}

#[test]
fn additions_pass_and_nothing_else_does() {
    use serde_json::json;
    let then = json!({ "a": { "b": 1.0, "message": "x" }, "header": "a,b", "warnings": [{ "code": "c" }] });
    let count = |change: &dyn Fn(&mut Value)| {
        let mut now = then.clone();
        change(&mut now);
        breaches(&then, Some(&now), &["report"]).len()
    };
    assert_eq!(count(&|now| now["a"] = json!({ "b": 1, "message": "y", "new": 2 })), 0);
    assert_eq!(count(&|now| now["header"] = json!("a,b,c")), 0);
    assert_eq!(count(&|now| now["a"] = json!({ "b": 1.000_01 })), 2);
    assert_eq!(count(&|now| now["header"] = json!("a,c,b")), 1);
    assert_eq!(count(&|now| now["warnings"] = json!([])), 1);
}
