//! Each release's script, run again with today's command.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::promise::breaches;
use crate::record::{COMMANDS_WITH_FLAGS, Desk};

const RELEASES: [&str; 1] = ["8535827"];
const TODAY: &str = env!("CARGO_BIN_EXE_toothform");

/// Results that a release had wrong, by the start of their path. Other tests hold their right values.
const CORRECTED: [&str; 0] = [];

fn folder(release: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release").join(release)
}

fn script(release: &str) -> Vec<String> {
    let text = fs::read_to_string(folder(release).join("script.txt")).unwrap();
    text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect()
}

/// A release that has no record yet gets one from its own program, which `RELEASED_PROGRAM` names.
fn record(release: &str) -> Value {
    let path = folder(release).join("record.json");
    if !path.exists() {
        let desk = Desk::new(&folder(release), std::env::var_os("RELEASED_PROGRAM").expect("RELEASED_PROGRAM"));
        let runs = script(release).into_iter().map(|line| format!("{}: {}", json!(line), desk.observe(&line)));
        let runs = runs.collect::<Vec<_>>().join(",\n");
        fs::write(&path, format!("{{\n\"flags\": {},\n{runs}\n}}\n", json!(desk.flags()))).unwrap();
    }
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

#[test]
fn a_released_script_gets_what_it_got() {
    for release in RELEASES {
        let (record, desk) = (record(release), Desk::new(&folder(release), TODAY));
        let mut found = Vec::new();
        for line in script(release) {
            assert!(record[&line].is_object(), "{line} has no record");
            found.extend(breaches(&record[&line], Some(&desk.observe(&line)), &[&line]));
        }
        let (corrected, broken): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|breach| CORRECTED.iter().any(|start| breach.starts_with(start)));
        assert!(broken.is_empty(), "{release}:\n{}", broken.join("\n"));
        assert!(CORRECTED.iter().all(|start| corrected.iter().any(|breach| breach.starts_with(start))));
    }
}

#[test]
fn every_released_flag_is_still_known() {
    for release in RELEASES {
        let (record, desk) = (record(release), Desk::new(&folder(release), TODAY));
        let is_known = |command: &str, flag: &str| {
            let complaint = String::from_utf8(desk.run(&format!("{command} {flag}")).stderr).unwrap();
            !complaint.contains("unknown flag") && !complaint.contains("unexpected argument")
        };
        for command in COMMANDS_WITH_FLAGS {
            let flags: Vec<&str> = record["flags"][command].as_str().unwrap().split(' ').collect();
            assert!(flags.len() > 50 && !is_known(command, "--no-such-flag") && !is_known(command, "--teth"));
            for flag in flags {
                assert!(is_known(command, flag), "{command} {flag}");
            }
        }
    }
}
