//! Tables that make a gear, but most likely not the one that is meant.

use super::outcome::batch;

#[test]
fn a_tip_that_cuts_the_teeth_down_is_a_warning() {
    let table =
        "Module,Teeth,Helix angle,Outside diameter\n2,30,15,64\n2,40,,82.8\n2,40,,80.4\n2,40,,83.8\n2,30,15,66.1";
    batch(table, "").gives(&[
        "tip_diameter=64; table_disagrees; transverse",
        "tip_diameter=82.8; table_disagrees; profile_shift = -0.3",
        "tip_diameter=80.4; an addendum of 0.1×m",
        "tip_diameter=83.8",
        "tip_diameter=66.1",
    ]);
    batch("DP,Teeth,Helix angle,OD\n10,30,20,3.200", "").gives(&["tip_diameter=3.2; transverse"]);
}

#[test]
fn words_that_belie_the_gear_are_a_warning() {
    let texts = [
        ("Pinion LH", "hand=right; suggests hand = left"),
        ("Left-hand pinion", "hand=right; suggests hand = left"),
        ("Ritzel links", "hand=right; suggests hand = left"),
        ("P1-LH", "hand=right; suggests hand = left"),
        ("Gear 14.5° PA", "pressure_angle=20; suggests pressure_angle = 14.5"),
        ("25 deg pressure angle", "pressure_angle=20; suggests pressure_angle = 25"),
        ("x = +0.3", "profile_shift=0; suggests profile_shift = +0.3"),
        ("Idler module 3", "module=2; suggests module = 3"),
        ("RH 20° PA module 2", "hand=right"),
        ("meshes with LH wheel", "hand=right"),
        ("PA 12 nylon", "pressure_angle=20"),
    ];
    for header in ["Name", "Description", "Notes"] {
        let start = format!("Module,Teeth,Helix angle,{header}");
        let table = texts.iter().fold(start, |table, (text, _)| format!("{table}\n2,20,15,{text}"));
        batch(table, "").gives(&texts.map(|(_, outcome)| outcome));
    }
    batch("name,m,z,helix,hand\nLeft idler,2,20,15,R\nIdler LH,2,20,,", "").gives(&["hand=right", "helix_angle=0"]);
}

#[test]
fn the_size_of_a_key_is_not_that_of_its_keyway() {
    let table = "Module,Teeth,Bore,Keyway\n2,40,30,8x7\n2,60,50,14x9\n2,60,1 in,1/4 x 1/4 in\n2,60,30,8x3.3";
    let outcome = batch(table, "").gives(&[
        "keyway=8x7; deep_keyway; is 3.3 mm",
        "keyway=14x9; is 3.8 mm",
        "keyway=6.35x6.35; is 3.175 mm",
        "keyway=8x3.3",
    ]);
    assert!(!outcome.summary[3]["message"].contains("deep_keyway"));
}

#[test]
fn a_hole_in_the_other_unit_is_a_warning() {
    batch("Module,Teeth,Bore (in),Keyway\n2,40,0.75,0.1875x0.094", "").gives(&["bore=19.05; keyway is only 0.1875 mm"]);
    batch("Module,Teeth,Face width (in),Bore\n2,40,0.75,0.75", "").gives(&["bore=0.75; bore is only 0.75 mm"]);
    batch("Module,Teeth,Bore\n4,100,10\n2,40,0.75 mm", "").gives(&["bore=10", "bore=0.75"]);
}

#[test]
fn a_center_distance_with_no_mate_costs_no_gear() {
    batch("Parameter,Pinion,Gear\nModule,3,3\nTeeth,18,55\nCenter distance,110.1,110.1", "")
        .gives(&["teeth=18; it needs mate_teeth", "teeth=55; it needs mate_teeth"]);
}

#[test]
fn units_and_marks_are_read_or_named() {
    batch("Module;Dents;Couple (daN.m)\n2;20;4,5", "").gives(&["torque=45"]);
    batch("Modulo;Z;Elica;Senso;Coppia (kgm)\n2;20;15;S;2", "").gives(&["torque=19.6133 hand=left"]);
    batch("Module,Teeth,Couple (sthène)\n2,20,4", "").warns("`sthène`, which is no unit of torque");
    let outcome = batch("m,z,PA\n2,20,25\n2,40,\",,\"", "").gives(&["teeth=20", "error: `,,` is a ditto mark"]);
    outcome.desk.write("play.csv", "m,z,Backlash\n2,20,0.1");
    outcome.desk.refuses("batch play.csv", "this gear's share");
}

#[test]
fn cells_that_were_merged_are_a_warning() {
    batch("Stage,m,z,helix\nI,2,20,15\n,2,40,\n,2,41,\nII,2,30,", "").gives(&[
        "helix_angle=15",
        "helix_angle=0; `helix` may have been merged with row 2",
        "helix_angle=0; merged with row 2",
        "helix_angle=0",
    ]);
    batch("m,z,PA\n3,20,25\n,40,", "--module 2").gives(&["module=3", "module=2; `m`, `PA` may have been merged"]);
    batch("m,DP,z,helix\n2,,20,15\n,8,40,", "").gives(&["teeth=20", "teeth=40"]);
}

#[test]
fn a_decimal_comma_that_spills_into_words_is_a_warning() {
    batch("m,z,face,notes\n2,20,20,5\n2,20,20,5 off", "").gives(&["face_width=20; a decimal comma", "face_width=20"]);
    batch("m,z,face,revision\n2,20,20,5", "").gives(&["face_width=20"]);
}
