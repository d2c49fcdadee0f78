//! `--plain-names`.

use std::collections::HashSet;

use toothform::{Draft, ExportOptions, Format, Gear};

use crate::support::Desk;

const LONG: &str = "Ritzel Ø40 für Getriebe Nr. 2.5 (Antrieb)";

/// All that was written, from the output folder.
#[track_caller]
fn plain_files(desk: &Desk) -> Vec<String> {
    let files: Vec<String> =
        desk.files().iter().filter_map(|path| Some(path.strip_prefix("out/")?.to_owned())).collect();
    for path in &files {
        let is_plain = |part: &str| part.len() <= 31 && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        assert!(path.rsplit_once('.').unwrap().0.split('/').all(is_plain), "{path}");
    }
    files
}

#[test]
fn every_format_gets_a_plain_name_and_none_is_lost() {
    let (usual, plain) = (Desk::new(), Desk::new());
    let line = format!("generate --module 2 --teeth 12 --fillet circular --sector 2 --name '{LONG}' -f all");
    usual.ok(&line);
    plain.ok(&format!("{line} --plain-names"));
    let files = plain_files(&plain);
    assert_eq!(files.len(), usual.files().len());

    let step = files.iter().find(|name| name.ends_with(".step")).unwrap();
    let stem = step.trim_end_matches(".step");
    assert!(stem.starts_with("Ritzel_O40") && files.iter().all(|name| name.starts_with(stem)));
    assert!(plain.read(&format!("out/{step}")).contains(&format!("PRODUCT('{stem}','{stem}'")));
    assert!(plain.read(&format!("out/{stem}_report.json")).contains(LONG));
}

#[test]
fn every_study_takes_it() {
    let (desk, gear) = (Desk::new(), format!("--module 2 --teeth 20 --mate-teeth 30 --name '{LONG}' --plain-names"));
    desk.ok("generate --module 2 --teeth 20 --name 'their gear v1.2' -f dxf -o .");
    desk.ok(&format!("check 'their gear v1.2.dxf' {gear} -o out"));
    desk.ok(&format!("compare {gear} --with fillet_radius=0.2"));
    desk.ok(&format!("optimize {gear} --fillet circular"));
    let plots =
        ["iso_6336.stress", "dolan_broghamer.stress", "lewis.stress"].map(|name| format!("--plot methods.{name}"));
    desk.ok(&format!("sweep {gear} --vary profile_shift=0,0.2 {}", plots.join(" ")));
    let files = plain_files(&desk);
    assert!(files.len() == 2 + 2 + 1 + 5 && files.contains(&"their_gear_v1_2_check.html".to_owned()), "{files:?}");
}

#[test]
fn the_rows_of_a_batch_stay_apart_and_are_linked() {
    let desk = Desk::new();
    let names = ["a b", "a.b", "A-B", "a b r12", "шестерня", "колесо", "nul", LONG, LONG, &format!("{LONG} 2")];
    desk.write("t.csv", names.iter().fold("name,teeth".to_owned(), |table, name| format!("{table}\n{name},20")));
    desk.ok("batch t.csv --module 1 -f dxf,dxf-r12,tooth-dxf --plain-names");
    let files = plain_files(&desk);
    assert_eq!(files.iter().map(|name| name.to_lowercase()).collect::<HashSet<_>>().len(), 3 * names.len() + 3);
    let index = desk.read("out/index.html");
    assert!(files.iter().all(|name| name == "index.html" || index.contains(&format!("href=\"{name}\""))), "{index}");
    assert!(!files.contains(&"nul.dxf".to_owned()));
}

#[test]
fn a_name_is_changed_no_more_than_it_must_be() {
    let name = |name: &str, format: Format| {
        let draft = Draft::from_toml(&format!("module = 2\nteeth = 20\nname = '{name}'")).unwrap();
        let files = Gear::new(&draft).unwrap().export(format, &ExportOptions::new().plain_names(true)).unwrap();
        files[0].name().to_owned()
    };
    assert_eq!(name("Ritzel ä 2", Format::DxfR12), "Ritzel_ae_2_r12.dxf");
    let longest = "a_23456789_123456789_123456789_";
    assert_eq!(name(longest, Format::Dxf), format!("{longest}.dxf"));
    assert_eq!(name(longest, Format::DxfR12).len(), 31 + ".dxf".len());
}
