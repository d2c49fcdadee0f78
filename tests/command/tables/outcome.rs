//! What `batch` makes of a table.

use std::collections::HashMap;

use serde_json::Value;

use crate::support::{Desk, Run};

pub struct Outcome {
    pub desk: Desk,
    pub run: Run,
    pub summary: Vec<HashMap<String, String>>,
}

pub fn batch(table: impl AsRef<[u8]>, flags: &str) -> Outcome {
    let desk = Desk::new();
    desk.write("table", table);
    let run = desk.run(&format!("batch table -f json {flags}"));
    assert!(run.code < 2, "{}", run.err);
    let summary =
        csv::Reader::from_reader(desk.read("out/summary.csv").as_bytes()).deserialize().map(Result::unwrap).collect();
    Outcome { desk, run, summary }
}

impl Outcome {
    pub fn report(&self, row: usize) -> Value {
        serde_json::from_str(&self.desk.read(&format!("out/{}.report.json", self.summary[row]["file"]))).unwrap()
    }

    /// One text for each row: `error: WORDS`, or `key=value ...`, with `; WORDS` after it for each
    /// thing that its message says. Without any, its message casts no doubt on the table.
    #[track_caller]
    pub fn gives(self, rows: &[&str]) -> Self {
        assert_eq!(self.summary.len(), rows.len(), "{}", self.run.err);
        for (index, expected) in rows.iter().enumerate() {
            let (status, message) = (&self.summary[index]["status"], &self.summary[index]["message"]);
            if let Some(words) = expected.strip_prefix("error: ") {
                assert!(status == "error" && message.contains(words), "{expected}: {status} {message}");
                continue;
            }
            assert_eq!(status, "ok", "{expected}: {message}");
            let (keys, doubts) = expected.split_once("; ").unwrap_or((expected, ""));
            keys.split(' ').for_each(|pair| self.has(index, pair));
            assert!(doubts.split("; ").all(|words| message.contains(words)), "{expected}: {message}");
            // Doubts come first, and the gear's own warnings start with their codes.
            let code = message.split(':').next().unwrap();
            let has_doubt =
                code.contains(' ') && !code.starts_with("an earlier row") || message.contains("table_disagrees");
            assert!(!doubts.is_empty() || !has_doubt, "{expected}: {message}");
        }
        self
    }

    #[track_caller]
    fn has(&self, row: usize, pair: &str) {
        let (key, expected) = pair.split_once('=').unwrap();
        let design = &self.report(row)["design"];
        let found = design.get(key).unwrap_or_else(|| key.split('.').fold(design, |value, name| &value[name]));
        let is_right = match found {
            Value::Number(number) => (number.as_f64().unwrap() - expected.parse::<f64>().unwrap()).abs() < 1e-4,
            Value::Null => expected.is_empty(),
            Value::Bool(switch) => switch.to_string() == expected,
            text => text == expected,
        };
        assert!(is_right, "gear {row}: {key} is {found}, not {expected}");
    }

    #[track_caller]
    pub fn warns(self, words: &str) -> Self {
        assert!(self.run.err.contains(words), "{words}: {}", self.run.err);
        self
    }

    #[track_caller]
    pub fn carries(self, title: &str, cells: &[&str]) -> Self {
        assert_eq!(self.summary.iter().map(|row| row[title].as_str()).collect::<Vec<_>>(), cells);
        self
    }
}
