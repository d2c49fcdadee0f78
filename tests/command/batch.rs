//! `batch`, `sweep` and the drawing's templates.

use std::collections::HashMap;

use crate::support::Desk;

type Row = HashMap<String, String>;

fn rows(desk: &Desk, name: &str) -> Vec<Row> {
    csv::Reader::from_reader(desk.read(name).as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn results(desk: &Desk, table: impl AsRef<[u8]>) -> Vec<Row> {
    desk.write("table", table);
    desk.ok("batch table -f none");
    rows(desk, "out/summary.csv")
        .into_iter()
        .map(|row| row.into_iter().filter(|(key, _)| key != "row").collect())
        .collect()
}

#[test]
fn tables_as_people_save_them_give_the_same_gears() {
    let desk = Desk::new();
    let clean = "name,module,teeth,pressure_angle,face_width,profile_shift\nRäder groß,2.5,24,\
        20,25.4,\nB,1.25,31,22.5,12.7,-0.125\n";
    let expected = results(&desk, clean);
    assert_eq!(
        (expected[0]["geometry.reference_diameter"].as_str(), expected[1]["design.profile_shift"].as_str()),
        ("60", "-0.125")
    );
    let german = "Zahnräder für Getriebe;;\r\n\r\nName;m;z;Pressure Angle (deg);Face width [in];\
        x\r\nRäder groß;2,5;24,0;20°;1;\r\n;;;;;\r\nB;1,250;31;22,5;0,5;-0,125\r\n";
    let with_units = "NAME\tModule\tNo. of teeth\tα\tb\tx\r\tmm\t\tdeg\tcm\t\r Räder groß \
        \t2.5\t24.0\t20\t2.54\t-\rB\t1.25\t31\t22.5\t12.7 mm\t−0.125";
    let utf16: Vec<u8> = format!("\u{feff}{with_units}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let code_page: Vec<u8> = german.chars().map(|c| c as u8).collect();
    for table in [format!("\u{feff}sep=,\n{clean}").into_bytes(), german.into(), code_page, utf16] {
        assert_eq!(results(&desk, table), expected);
    }
    assert_eq!(desk.files(), ["out/summary.csv", "out/summary.xlsx", "table"]);
}

#[test]
fn a_bad_row_is_placed_and_the_rest_go_on() {
    let desk = Desk::new();
    desk.write("base.toml", "module = 2\nface_width = 10\ntorque = 5");
    desk.write("t.csv", "teeth,normal_force,Customer\n20,,=SUM(A1)\n\n3,,\n21,\"2,400\",\n22,2,5,x\n23,700,<b>\n");
    let run = desk.run("batch t.csv --base base.toml --face-width 12 -f json,drawing-pdf --jobs 1");
    assert_eq!(run.code, 1);
    for words in [
        "`Customer` is no design key",
        "row 4, column A (teeth)",
        "row 5, column B (normal_force)",
        "two ways",
        "row 6, column D",
    ] {
        assert!(run.err.contains(words), "{words}: {}", run.err);
    }
    let summary = rows(&desk, "out/summary.csv");
    assert_eq!(
        summary.iter().map(|row| row["status"].as_str()).collect::<Vec<_>>(),
        ["ok", "error", "error", "error", "ok"]
    );
    assert_eq!(
        [
            &summary[0]["load.torque"],
            &summary[0]["design.face_width"],
            &summary[0]["Customer"],
            &summary[4]["load.normal_force"]
        ],
        ["5", "12", "'=SUM(A1)", "700"]
    );
    assert!(
        desk.read("out/index.html").contains("href=\"m2-z23.report.json\"") && desk.path("out/drawings.pdf").exists()
    );
}

#[test]
fn a_table_that_cannot_be_meant_is_refused_whole() {
    let desk = Desk::new();
    for (table, words) in [
        ("module,teeth,presure angle\n1,20,20", "`pressure_angle`"),
        ("module,teeth,backlash\n1,20,0.1", "`tooth_thinning`"),
        ("module,teeth,z\n1,20,20", "second column"),
        ("module,teeth,bore [kg]\n1,20,5", "no unit"),
        ("name,module,teeth\n\"a,1,20\nb,1,20", "never closed"),
        ("module,teeth\n", "no gear"),
        ("", "no header"),
    ] {
        desk.write("t.csv", table);
        desk.refuses("batch t.csv", words);
    }
    desk.write("summary.csv", "module,teeth\n1,20");
    desk.refuses("batch summary.csv -o .", "is an input");
}

#[test]
fn no_row_overwrites_another() {
    let desk = Desk::new();
    desk.write("t.csv", "name,teeth\nGear,20\ngear,21\ngear.tooth,22\n<i>&x #1,23\n");
    desk.ok("batch t.csv --module 1 -f svg,tooth-svg");
    let names: std::collections::HashSet<String> = desk.files().iter().map(|name| name.to_lowercase()).collect();
    assert_eq!(names.iter().filter(|name| name.ends_with(".svg")).count(), 8);
    let index = desk.read("out/index.html");
    assert!(!index.contains("<i>") && index.contains("href=\"_i_%26x%20%231.svg\""));
}

#[test]
fn a_file_that_is_open_elsewhere_stops_the_run_before_anything_is_replaced() {
    let desk = Desk::new();
    desk.write("t.csv", "name,teeth\nA,20\nB,21\n");
    desk.ok("batch t.csv --module 1 -f dxf,inventor");
    let curves = desk.files().into_iter().find(|name| name.starts_with("out/B.inventor/")).unwrap();
    for (lock, words) in [
        ("out/~$summary.xlsx", "summary.xlsx is open in Excel"),
        ("out/.~lock.summary.csv#", "summary.csv is open in LibreOffice"),
        ("out/.~lock.B.dxf#", "B.dxf is open"),
        (&curves.replace("inventor/", "inventor/~$"), "is open in Excel"),
    ] {
        desk.write(lock, "");
        desk.refuses("batch t.csv --module 2 -f dxf,inventor", words);
        std::fs::remove_file(desk.path(lock)).unwrap();
    }
    // One that this run does not write is no obstacle.
    desk.write("out/C.dxf", "");
    desk.write("out/.~lock.C.dxf#", "");
    desk.ok("batch t.csv --module 2 -f dxf");
}

#[cfg(target_os = "linux")]
#[test]
fn failed_rows_are_named_even_if_nothing_can_be_written() {
    let desk = Desk::new();
    desk.write("t.csv", "teeth\n3\n20\n");
    for formats in ["none", "dxf"] {
        let run = desk.run(&format!("batch t.csv --module 1 -f {formats} -o /proc/none"));
        assert!(
            run.code == 2 && run.err.contains("row 2, column A") && run.err.contains("cannot write"),
            "{}",
            run.err
        );
    }
}

#[test]
fn what_an_earlier_batch_left_is_named_and_kept() {
    let desk = Desk::new();
    desk.write("t.csv", "name,teeth\nA,20\nB,21\n,22\n");
    desk.ok("batch t.csv --module 1 -f dxf,drawing-pdf");
    assert_eq!(desk.ok("batch t.csv --module 1 -f dxf,drawing-pdf").err, "");
    desk.write("out/mine.dxf", "");
    let before = desk.files();

    desk.write("t.csv", "name,teeth\nA,20\nB,2\n,2\n");
    let err = desk.run("batch t.csv --module 1 -f dxf").err;
    for words in [
        "not of these gears: drawings.pdf\n",
        "failed in this run: B.drawing.pdf, B.dxf\n",
        "A.drawing.pdf",
        "m1-z22.dxf",
    ] {
        assert!(err.contains(words), "{words}: {err}");
    }
    assert!(!err.contains("mine.dxf") && !err.contains("A.dxf"), "{err}");
    assert!(desk.run("batch t.csv --module 1 -f none").err.contains("drawings.pdf, index.html"));
    assert_eq!(desk.files(), before);
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_only_whole_files() {
    let desk = Desk::new();
    desk.write("t.csv", (100..900).fold("teeth".to_owned(), |table, teeth| format!("{table}\n{teeth}")));
    let mut child = desk.command("batch t.csv --module 1 -f svg,dxf").spawn().unwrap();
    while !desk.path("out/m1-z100.dxf").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    // Not INT, which a shell's background job ignores.
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -TERM {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(child.wait().unwrap().code(), Some(130));
    for name in desk.files().iter().filter(|name| name.starts_with("out/")) {
        assert!(
            !name.ends_with(".tmp") && ["</svg>\n", "EOF\r\n"].iter().any(|end| desk.read(name).ends_with(end)),
            "{name}"
        );
    }
}

#[test]
fn a_company_puts_in_its_own_templates() {
    let desk = Desk::new();
    desk.write("sheet.txt", desk.ok("init sheet").out + "text 5 -12 90 -2 5 Works standard for {title}, z = {teeth}");
    desk.write("report.html", "<p>{{ title }} {{ report.geometry.tip_diameter }}");
    desk.ok("generate --module 1 --teeth 20 --title <{teeth}> --name g --templates . -f drawing-svg,html");
    assert!(desk.read("out/g.drawing.svg").contains("for &lt;{teeth}&gt;,"));
    assert_eq!(desk.read("out/g.report.html"), "<p>&lt;{teeth}&gt; 22.0");
    desk.write("sheet.txt", "\ntext 0 0 9 9 3 {titel}");
    desk.refuses("generate --module 1 --teeth 20 --templates .", "sheet.txt: line 2");
    desk.refuses("generate --module 1 --teeth 20 --templates out", "no sheet.txt");
}

#[test]
fn a_sweep_has_its_ends_and_a_reason_for_each_gap() {
    let desk = Desk::new();
    desk.ok("sweep --module 1 --vary fillet_radius=0.1..0.55:0.1 --vary teeth=12,24 --plot methods.lewis.form_factor");
    let table = rows(&desk, "out/sweep.csv");
    assert_eq!(
        table[..6].iter().map(|row| row["fillet_radius"].as_str()).collect::<Vec<_>>(),
        ["0.1", "0.2", "0.3", "0.4", "0.5", "0.55"]
    );
    // Toman and Abdullah, table 1.
    assert!(
        table[2]["methods.lewis.form_factor"].starts_with("0.22960")
            && table[8]["methods.lewis.form_factor"].starts_with("0.33055")
    );
    assert!(table[4]["methods.lewis.form_factor"].is_empty() && table[4]["message"].contains("does not fit"));
    let plot = desk.read("out/sweep.methods.lewis.form_factor.svg");
    assert!(["teeth = 24", "fillet_radius, × m", "Points left out: 4"].iter().all(|words| plot.contains(words)));

    for (flags, words) in [
        ("--vary teeth=10..20:0", "not zero"),
        ("--vary teeth=10..20", "step"),
        ("--vary profile_shift=0..1:1e-9", "one million"),
        ("--vary teth=10,20", "`teeth`"),
        ("--vary teeth=20,21 --plot methods.lewis.stres", "no report"),
        ("--vary teeth=20,21 --plot methods.agma_908.stress", "mate_teeth"),
        ("--vary dedendum=3,4 --teeth 20", "no design"),
    ] {
        desk.refuses(&format!("sweep --module 1 {flags}"), words);
    }
}

#[test]
fn a_sweep_varies_the_kind_the_cutter_and_the_mate() {
    let desk = Desk::new();
    let column = |flags: &str, title: &str| {
        desk.ok(&format!("sweep --module 2 --teeth 60 {flags}"));
        rows(&desk, "out/sweep.csv").iter().map(|row| row[title].clone()).collect::<Vec<_>>()
    };
    assert_eq!(column("--bore 20 --vary kind=external,internal,rack", "geometry.tip_diameter"), ["124", "116", ""]);
    assert_eq!(column("--kind internal --vary cutter_teeth=24..28:4", "design.cutter_teeth"), ["24", "28"]);
    assert_eq!(column("--vary mate.teeth=20,40", "pair.center_distance"), ["80", "100"]);
    assert_eq!(column("--mate-teeth 20 --vary mate.face_width=10,15", "mate.face_width"), ["10", "15"]);
    column("--kind rack --vary teeth=10,20 --plot geometry.length", "design.kind");
    assert!(desk.read("out/sweep.geometry.length.svg").contains("length, mm"));
    assert_eq!(desk.read("out/sweep.csv").matches("geometry.length").count(), 1);
    desk.refuses("sweep --module 2 --teeth 60 --vary mate.teeth=20,30 --vary mate_teeth=20,30", "two different");
}
