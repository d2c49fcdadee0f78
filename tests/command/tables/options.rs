//! What is said of each column, and `--column`, `--sheet` and `--strict`.

use super::outcome::batch;
use crate::support::Desk;

#[test]
fn each_column_is_accounted_for() {
    let outcome = batch("Modul,z,Breite [in],Pitch dia,Qty,<Who>,# price\n2,24,1,48,5,me,9\n2,25,1,50,,you,9", "")
        .gives(&["face_width=25.4; `Qty` is not used", "teeth=25"]);
    let (printed, page) = (&outcome.run.out, outcome.desk.read("out/index.html"));
    assert!(printed.starts_with("Gears made: 2, with warnings: 1, failed: 0\n"), "{printed}");
    for (header, meaning) in
        [("Breite [in]", "face_width [in]"), ("Pitch dia", "held against ours"), ("Qty", "unknown")]
    {
        assert!(printed.lines().any(|line| line.contains(header) && line.contains(meaning)), "{printed}");
        assert!(page.split("<tr>").any(|row| row.contains(header) && row.contains(meaning)), "{page}");
    }
    assert!(!page.contains("<Who>") && !outcome.run.err.contains("price"));
}

#[test]
fn the_user_says_what_a_column_is() {
    let table = "Moduł;Liczba zębów;Szer. [in];Otwór;D podz;Backlash;;b\n2;24;1;0,5;48;0,1;0,2;7";
    let flags = "--column Moduł=module --column 'liczba zębów=teeth' --column Szer.=face_width --column 'Otwór=bore [in]' \
        --column 'D podz=reference_diameter' --column Backlash=# --column 'column G=profile_shift' --column b=# --strict";
    batch(table, flags)
        .gives(&["module=2 teeth=24 face_width=25.4 bore=12.7 profile_shift=0.2"])
        .carries("Otwór", &["0,5"]);

    let desk = Desk::new();
    desk.write("t.csv", "module,teeth,W\n2,24,5");
    for (column, words) in
        [("W", "HEADER=key"), ("W=face_widht", "`face_width`"), ("'W=bore kg'", "unit"), ("V=bore", "no header")]
    {
        desk.refuses(&format!("batch t.csv --column {column}"), words);
    }
}

#[test]
fn with_strict_a_doubt_is_an_error() {
    let desk = Desk::new();
    for (table, words) in [("m,z,Qty\n2,24,5", "`Qty`"), ("Pd,z\n8,24", "`Pd`"), ("m,z\n2,24\nTotal,24", "totals")] {
        desk.write("t.csv", table);
        desk.refuses("batch t.csv --strict", words);
    }
    // An undercut is the gear's, and no doubt about the table.
    let outcome = batch("m,z,Pitch dia\n2,12,24\n2,24,50", "--strict").gives(&["teeth=12", "error: table_disagrees"]);
    assert!(outcome.run.code == 1 && !outcome.desk.path("out/m2-z24.report.json").exists());
}

#[test]
fn sheet_still_takes_a_size_of_paper() {
    let desk = Desk::new();
    desk.write("t.csv", "name,m,z\nA,2,24");
    let drawing = |command: &str| {
        desk.ok(&format!("{command} -f drawing-svg"));
        desk.read("out/A.drawing.svg")
    };
    let small = drawing("batch t.csv --paper a4");
    assert_ne!(drawing("batch t.csv"), small);
    for command in [
        "batch t.csv --sheet A4",
        "batch t.csv --sheet a3 --paper a4",
        "generate --name A --module 2 --teeth 24 --sheet a4",
    ] {
        assert_eq!(drawing(command), small, "{command}");
    }
    desk.refuses("batch t.csv --sheet a5", "--paper");
    desk.refuses("batch t.csv --sheet First --sheet Second", "two sheets");
}
