//! Shop notation in cells, and values that are not what they seem.

use super::outcome::batch;

#[test]
fn fractions_are_read() {
    let table = "name,Teeth,DP,PA,Face,Bore,Keyway\nA,24,8,14 1/2,1,0.75,\nB,24,8,20,1-1/4,0.75,\nC,24,8,20,1,\"3/8\"\"\",\n\
        D,24,8,14½,1,0.75,\nE,24,8,20,1,0.75,3/16 x 3/32\nF,24,8/10,20,1,0.75,\nG,24,8,20,1,.750,.188 x .094";
    batch(table, "").gives(&[
        "pressure_angle=14.5",
        "face_width=1.25",
        "bore=0.375",
        "pressure_angle=14.5",
        "keyway=0.1875x0.09375",
        "error: 8/10 can be read two ways",
        "bore=0.75 keyway=0.188x0.094",
    ]);
    batch("m,z,Bore [in],Face\n2,24T,½,3/4", "").gives(&["teeth=24 bore=12.7 face_width=0.75; fraction_of_mm"]);
}

#[test]
fn angles_and_hands_are_read() {
    let table = "name,m,z,helix,hand\nA,2,24,15°30',RH\nB,2,24,15° RH,\nC,2,24,15.5°,L.H.\nD,2,24,15:30,LH\nE,2,24,-15,LH\n\
        F,2,24,-15,RH\nG,2,24,15,Left Hand\nH,2,24,15° RH,LH\nI,2,24,gerade,spur\nJ,2,24,15,spur";
    batch(table, "").gives(&[
        "helix_angle=15.5 hand=right",
        "helix_angle=15 hand=right",
        "helix_angle=15.5 hand=left",
        "error: two ways",
        "helix_angle=15 hand=left",
        "error: a negative angle means a left hand",
        "helix_angle=15 hand=left",
        "error: different hands",
        "helix_angle=0",
        "error: is a spur gear",
    ]);
    batch("Module,No. of teeth,Direction of helix\n2,20,L", "").gives(&["helix_angle=0; a hand but no helix angle"]);
    batch("module,teeth,helix,Kierunek\n2,24,15,LH", "").gives(&["hand=right; seems to hold the hand"]);
}

#[test]
fn a_point_before_three_digits_is_doubted_only_where_thousands_are_likely() {
    batch("name\tmodule\tteeth\tpower\tspeed\nA\t2\t24\t30\t1.450", "")
        .gives(&["error: two ways, as 1.450 or as 1450"]);
    batch("DP\tteeth\tbore\tface\n8\t24\t1.250\t1.000", "").gives(&["bore=1.25 face_width=1"]);
}

#[test]
fn what_a_spreadsheet_has_done_to_a_cell_is_named() {
    batch("module;teeth;part_number\n02. Mai;24;\n2;24;#N/A\n#BEZUG!;24;\n2;55,00000000000001;\n2;24;1,23457E+11", "")
        .gives(&[
            "error: this is a date",
            "error: cell C3 holds the error `#N/A`",
            "error: cell A4",
            "teeth=55",
            "teeth=24; has rounded",
        ]);
}

#[test]
fn a_length_in_a_column_of_factors_is_a_warning() {
    batch("name,Teeth,DP,Addendum,Fillet Radius\nA,24,8,0.125,0.038\nB,24,8,0.8,0.3", "")
        .gives(&["addendum=0.125; the standard addendum as a length; 0.038 in", "addendum=0.8"]);
    batch("module,teeth,x,Addendum (mm)\n2,24,0.3,2.6", "").gives(&["addendum=1.3; with the shift in it"]);
    batch("module,teeth,Addendum,Dedendum\n2,24,2,2.5", "").gives(&["error: the standard dedendum as a length"]);
}

#[test]
fn a_face_in_the_other_unit_is_a_warning() {
    batch("module,DP,teeth,face_width\n2,,24,0.75\n,8,24,25\n2,,24,0.75 mm\n2,,24,1.5", "").gives(&[
        "face_width=0.75; are in inches",
        "face_width=25; are in mm",
        "face_width=0.75",
        "face_width=1.5",
    ]);
}

#[test]
fn stub_teeth_are_never_made_full_in_silence() {
    batch("DP,Teeth,Tooth form\n8,24,Stub", "").gives(&["addendum=0.8"]);
    for table in
        ["Stub tooth gears\nDP,Teeth\n8,24", "DP,Teeth,Type\n8,24,Stub spur", "DP,Teeth,Tooth form\n8,24,AGMA stub"]
    {
        batch(table, "").gives(&["addendum=1; suggests stub teeth"]);
        batch(table, "--rack stub").gives(&["addendum=0.8"]);
    }
}
