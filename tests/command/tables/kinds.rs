//! Rings, racks, shapers, herringbones and mates in a table.

use super::outcome::batch;

#[test]
fn a_column_for_the_kind_makes_what_it_names() {
    let kinds = [
        ("Spur", 0, "kind=external helix_angle=0"),
        ("External", 15, "kind=external helix_angle=15"),
        ("Helical LH", 15, "hand=left"),
        ("Stirnrad schrägverzahnt", 15, "hand=right"),
        ("Helical", 0, "error: no helix angle"),
        ("droite", 10, "error: is a spur gear"),
        ("Internal", 0, "kind=internal"),
        ("Hohlrad", 0, "kind=internal"),
        ("Ring gear", 15, "kind=internal"),
        ("Denture intérieure", 0, "kind=internal"),
        ("Interna", 0, "kind=internal"),
        ("External ring gear", 0, "kind=external"),
        ("Corona", 0, "kind=internal; is taken for an internal gear"),
        ("Pinion for ring", 0, "kind=external; is taken for an external gear"),
        ("Crémaillère", 0, "kind=rack"),
        ("rack", 15, "kind=rack"),
        ("Double helical", 25, "kind=external herringbone=true"),
        ("Internal herringbone", 25, "kind=internal herringbone=true"),
        ("Pfeilverzahnung", 0, "error: no helix angle"),
        ("Straight bevel", 0, "error: is a bevel gear"),
        ("Schneckenrad", 0, "error: is a worm"),
        ("B", 0, "teeth=60; `B` in `Type` is not understood"),
    ];
    let table = kinds
        .iter()
        .fold("Type,m,z,helix".to_owned(), |table, (kind, helix, _)| format!("{table}\n{kind},2,60,{helix}"));
    batch(table, "").gives(&kinds.map(|(.., outcome)| outcome));
    batch("kind,Type,m,z\ninternal,Spur gear,2,60\ninternal,Rack,2,60\n,Spur gear,2,-60", "").gives(&[
        "kind=internal",
        "error: is a rack, but",
        "kind=internal teeth=60",
    ]);
}

#[test]
fn a_hint_changes_no_gear() {
    batch("Description,m,z,Remark\nHelical gear,2,30,\nWheel,2,80,internal teeth", "").gives(&[
        "helix_angle=0; its title suggests a helical gear",
        "kind=external; `Remark` suggests an internal gear",
    ]);
    batch("name,m,z,Internal\nRack pinion,2,20,no\nRing gear,2,80,\nC,2,80,yes\nRing,2,-80,", "").gives(&[
        "teeth=20",
        "kind=external; its name suggests an internal gear",
        "kind=external; `Internal` suggests",
        "kind=internal",
    ]);
    batch("name,Type,m,z\nRing gear,Spur,2,80", "").gives(&["kind=external; its name suggests an internal gear"]);
}

#[test]
fn the_outside_of_a_ring_is_never_its_tip() {
    for outside in ["OD", "Outside diameter", "outer_diameter", "Außendurchmesser", "De"] {
        batch(format!("{outside},Inside dia,Type,m,z,Pitch dia\n150,116.4,ring,2,60,120\n44,10,spur,2,20,40"), "")
            .gives(&["outer_diameter=150 tip_diameter=116.4 bore=", "outer_diameter= tip_diameter=44 bore=10"]);
    }
    batch("m,z,Outside diameter,da,df\n2,-60,150,116.4,125\n2,60,,124,115", "")
        .gives(&["outer_diameter=150 tip_diameter=116.4", "tip_diameter=124"]);
    batch("m,z,OD\n2,60,150", "--kind internal").gives(&["outer_diameter=150"]);
    batch("m,z,outer_diameter\n2,20,44", "").gives(&["tip_diameter=44"]);
}

#[test]
fn a_rack_has_its_own_sizes() {
    // 20 pitches of 2π are 125.66 long, and the reference line is one module below the tips.
    let table = "Type,m,z,Height,Length,Height to pitch line,Pitch dia\nrack,2,20,25,125.66,23,\nrack,2,20,25,130,22,40\n\
        rack,2,,25,500,,";
    batch(table, "").gives(&[
        "rack_height=25",
        "teeth=20; our rack length is 125.664 mm; rack_height = 24 mm; `Pitch dia` is not used, since this is a rack",
        "teeth=79; worked out from `Length`",
    ]);
    batch("m,z,Length\n2,20,35", "").warns("`Length` is no design key");
}

#[test]
fn a_size_between_balls_is_held_against_ours() {
    // inv φ = inv 20° + π/120 − 3/(120 cos 20°) gives φ = 19.8145°, and 120 cos 20° / cos φ − 3 = 116.859.
    batch("m,z,Pin dia,Between pins\n2,-60,3,116.86\n2,-60,3,116.5", "")
        .gives(&["kind=internal", "kind=internal; table_disagrees: Between pins"]);
}

#[test]
fn the_keys_of_shapers_herringbones_and_mates_are_columns() {
    let table = "m,z,helix,herringbone,gap_width,cutter,cutter_teeth,mate_kind,mate.teeth,mate.face_width [in]\n\
        2,30,25,yes,4,,,,,\n2,30,,no,,shaper,25,,,\n2,30,,,,,,internal,80,1\n2,30,,,,,,rack,,1\n2,30,,,,,,,,1";
    batch(table, "").gives(&[
        "herringbone=true gap_width=4",
        "cutter=shaper cutter_teeth=25",
        "mate_kind=internal mate_teeth=80 mate.face_width=25.4",
        "mate_kind=rack mate.face_width=25.4",
        "teeth=30; it needs mate_teeth",
    ]);
}

#[test]
fn a_column_of_its_own_under_a_key_s_name_is_carried() {
    batch("module,teeth,kind,cutter,herringbone\n2,20,spare,hob 7,see drawing", "")
        .gives(&["kind=external; not used"])
        .warns("`kind` does not hold values")
        .carries("kind", &["spare"])
        .carries("cutter", &["hob 7"]);
}

#[test]
fn the_base_gives_each_kind_only_what_it_takes() {
    batch("kind,m,z\nexternal,2,30\ninternal,2,60\nrack,2,10", "--bore 20 --keyway din6885 --torque 50").gives(&[
        "bore=20 torque=50",
        "bore= torque=50",
        "bore= torque=; the torque of the flags or the base file is not used",
    ]);
}

#[test]
fn the_columns_of_the_kinds_end_the_summary() {
    let outcome = batch("kind,m,z,cutter_teeth,OD,# Shelf\ninternal,2,60,25,150,A\nrack,2,10,,,B", "")
        .carries("design.kind", &["internal", "rack"])
        .carries("design.cutter_teeth", &["25", ""])
        .carries("geometry.outer_diameter", &["150", ""])
        .carries("geometry.reference_diameter", &["120", ""]);
    assert!(outcome.summary[1]["geometry.length"].starts_with("62.83"));
    let summary = outcome.desk.read("out/summary.csv");
    assert!(summary.contains("file,kind,cutter_teeth,OD,# Shelf,design.kind,design.hand,design.herringbone,"));
    batch(summary, "").gives(&["kind=internal outer_diameter=150; a summary", "kind=rack; a summary"]);
}
