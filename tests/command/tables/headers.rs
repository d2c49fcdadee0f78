//! Names in five languages, symbols, and headers that a table may be using for something else.

use super::outcome::batch;

#[test]
fn drawings_in_five_languages_give_the_same_gear() {
    let cells = "2,5;21;20;15;HAND;0,3;32;22";
    for (headers, hand) in [
        (
            "Benennung;Modul;Zähnezahl;Eingriffswinkel;Schrägungswinkel;Flankenrichtung;Profilverschiebungsfaktor;Zahnbreite;Bohrung",
            "links",
        ),
        (
            "Bezeichnung;\"Normalmodul\nmn [mm]\";Zaehnezahl z;αn;Schrägung β [Grad];Richtung;x;Breite b;Bohrungs-Ø H7",
            "linkssteigend",
        ),
        (
            "Part;Normal module;No. teeth;Press. angle;Helix ang.;Direction of helix;Addendum modification coeff.;F.W.;Stock bore",
            "L.H.",
        ),
        (
            "Désignation;Module réel;Nombre de dents;Angle de pression;Angle d'hélice;Sens d'hélice;Coefficient de déport;Largeur;Alésage",
            "à gauche",
        ),
        (
            "Nombre;Modulo;Nº de dientes;Ángulo de presión;Angulo de helice;Sentido;Coef. de desplazamiento;Ancho de cara;Agujero",
            "izquierda",
        ),
        (
            "Nome;Modulo normale;N° denti;Angolo di pressione;Angolo d'elica;Senso elica;Coeff. di spostamento;Fascia;Foro",
            "SX",
        ),
    ] {
        batch(format!("{headers}\nRitzel;{}", cells.replace("HAND", hand)), "--strict").gives(&[
            "name=Ritzel module=2.5 teeth=21 helix_angle=15 hand=left profile_shift=0.3 face_width=32 bore=22",
        ]);
    }
}

#[test]
fn american_headers_and_symbols_are_read() {
    batch("name,Teeth,DP,Pitch Dia.,Outside Dia.,Press. Angle\nA,24,8,3,3.2,14.5", "")
        .gives(&["pressure_angle=14.5 tip_diameter=3.2; an addendum of 0.8×m"])
        .carries("Pitch Dia.", &["3"])
        .carries("Press. Angle", &["14.5"]);
    batch("N,P,F,OD,φ,ψ,Hand\n24,8,1.5,3.7,25,30,LH", "--strict").gives(&[
        "teeth=24 diametral_pitch=8 face_width=1.5 tip_diameter=3.7 pressure_angle=25 helix_angle=30 hand=left",
    ]);
    batch("# of Teeth,Pitch (DP),Torque in-lbs\n24,32,5", "").gives(&["teeth=24 diametral_pitch=32 torque=5"]);
}

#[test]
fn pd_is_the_pitch_only_where_nothing_else_is() {
    let catalogue = "Catalog No.,No. of Teeth,P.D.,Bore,Face\nNF24,24,3.000,0.75,1.25";
    batch(catalogue, "--diametral-pitch 8").gives(&["name=dp8-z24 diametral_pitch=8 part_number=NF24"]);
    batch(catalogue, "--diametral-pitch 10").gives(&["diametral_pitch=10; table_disagrees; 3.000; 2.4 in"]);
    batch(catalogue, "").gives(&["error: `P.D.` is the pitch diameter"]);
    batch("teeth,Pd\n24,8", "").gives(&["diametral_pitch=8; often means the pitch diameter"]);
    batch("teeth,Pd (1/in)\n24,8", "").gives(&["diametral_pitch=8"]);
    batch("teeth,PD,Pd\n24,3,8", "").gives(&["diametral_pitch=8; `Pd`"]);
    batch("teeth,PD\n24,48", "--module 2").gives(&["module=2"]);
    batch("Modulo;Z;De;Dp\n2;24;52;48", "").gives(&["module=2 tip_diameter=52"]);
    batch("module,Pd,teeth\n2,,24\n,8,24", "").gives(&["module=2", "diametral_pitch=8; `Pd`"]);
}

#[test]
fn a_symbol_goes_by_its_case_its_unit_and_its_cells() {
    batch("module,teeth,F\n2,24,2400", "").gives(&["face_width=20; `F` is not used"]);
    batch("module,teeth,F\n2,24,30", "").gives(&["face_width=30; `F` is taken for face_width"]);
    batch("module,teeth,N\n2,24,5", "").gives(&["teeth=24; `N` is not used"]);
    batch("name,module,N,k\nT,2,5,6\nN,2,6,6", "--teeth 24")
        .gives(&["name=T teeth=24 span_teeth=3; not used", "name=N; not used"]);
    batch("module,teeth,ψ\n2,24,0.8", "").gives(&["helix_angle=0; `ψ` is not used"]);
    batch("m,z,P [kW],n [1/min]\n2,24,5.5,1450", "").gives(&["power=5.5 speed=1450"]);
    batch("m;z;B;b;M [Nm];d H7\n2;24;35;20;40;12", "").gives(&["face_width=20 torque=40 bore=12; `B` is not used"]);
}

#[test]
fn transverse_sizes_are_never_taken_for_normal_ones() {
    // 2.5 cos 30° = 2.16506, 8 / cos 45° = 11.31371, and atan(tan 20° cos 45°) = 14.43275°.
    batch("Stirnmodul,z,β\n2.5,24,30", "").gives(&["module=2.16506"]);
    batch("Transverse DP,Teeth,Helix,Transverse pressure angle\n8,24,45,20", "")
        .gives(&["diametral_pitch=11.31371 pressure_angle=14.43275"]);
    batch("mn,mt,z,β,αt\n2,2.071,24,15,20.65\n2,2.071,24,,", "")
        .gives(&["module=2 pressure_angle=20", "module=2; a helix angle of 15°"]);
}

#[test]
fn a_keyway_may_have_two_columns() {
    batch("name,m,z,bore,Keyway width,Keyway depth\nA,2,40,20,6,2.8\nB,2,40,20,,\nC,2,40,20,6,\nD,2,40,20,6,6", "")
        .gives(&["keyway=6x2.8", "keyway=", "keyway=; both its width and its depth", "keyway=6x6; key itself"]);
}

#[test]
fn a_new_header_gives_way_to_what_a_table_has_used_it_for() {
    batch("module,teeth,tip_diameter,OD\n2,20,43.5,44\n2,21,46,46", "")
        .gives(&["tip_diameter=43.5; `OD` is not used", "tip_diameter=46"])
        .warns("`OD` is a second one for tip_diameter");
    batch("module,teeth,Type,Direction\n2,20,Steel,cw", "")
        .gives(&["hand=right; `Direction` is not used"])
        .warns("`Type` does not hold values of kind")
        .carries("Type", &["Steel"]);
    batch("module,teeth,Achsabstand,Leistung\n2,24,60,5", "")
        .gives(&["center_distance= power=; needs mate_teeth; needs speed"]);
    batch("module,teeth,torque,Umfangskraft\n2,24,30,1250", "").gives(&["torque=30; since torque is given"]);
    batch("module,teeth,OD\n2,24,52\n2,25,0\n2,26,TBD\n2,27,58", "").gives(&[
        "tip_diameter=52",
        "tip_diameter=54; is not used",
        "tip_diameter=56; is not used",
        "teeth=27",
    ]);
    batch("module,teeth,T,a\n2,24,10,5", "").gives(&["torque= center_distance=; `T`, `a` are not used"]);
    batch("Gearbox,Sizes\nName,z,m,Gear\nB,40,2,steel", "").gives(&["name=B title=steel"]);
    batch("Bezeichnung,Modul,Zähnezahl\nRitzel,2,24", "").gives(&["name=m2-z24 title=Ritzel"]);
}

#[test]
fn a_summary_loads_as_a_table() {
    let first = batch("name,module,DP,teeth,helix,x,Order\nA,2,,24,15,0.2,X1\nB,,8,30,,,X2", "");
    let doubt = "a summary has only the main keys";
    let again = batch(first.desk.read("out/summary.csv"), "").gives(&[
        &format!("name=A module=2 teeth=24 helix_angle=15 profile_shift=0.2; {doubt}"),
        &format!("name=B diametral_pitch=8 face_width=1.25; {doubt}"),
    ]);
    assert!(!again.run.err.contains("table_disagrees") && !again.run.err.contains("not used"), "{}", again.run.err);
    let workbook = std::fs::read(first.desk.path("out/summary.xlsx")).unwrap();
    assert_eq!(batch(workbook, "").run.err, again.run.err);
}
