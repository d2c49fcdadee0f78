//! Drawings. Each is written here as `code value` pairs, set apart by bars.

use kurbo::Point;

use super::support::{GEAR, RIGHT, WRONG, assert_refused, assert_verdict};
use crate::support::Desk;

const LAYERS: &str = "0 LAYER|2 Ice|70 1|62 7|0 LAYER|2 Dark|70 0|62 -7|0 LAYER|2 Locked|70 4|62 3";

fn drawing(blocks: &str, entities: &str) -> String {
    let section = |name: &str, pairs: &str| format!("0 SECTION|2 {name}|{pairs}|0 ENDSEC|");
    let tables = section("TABLES", &format!("0 TABLE|2 LAYER|{LAYERS}|0 ENDTAB"));
    let all = tables + &section("BLOCKS", blocks) + &section("ENTITIES", entities) + "0 EOF";
    all.split('|').filter(|pair| !pair.is_empty()).map(|pair| pair.replacen(' ', "\n", 1) + "\n").collect()
}

fn polyline(points: &[Point], more: &str) -> String {
    let vertices: String = points.iter().map(|point| format!("|10 {}|20 {}", point.x, point.y)).collect();
    format!("0 LWPOLYLINE|{more}|90 {}{vertices}|", points.len())
}

fn block(entities: &str) -> String {
    format!("0 BLOCK|2 gear|{entities}|0 ENDBLK")
}

#[test]
fn a_hidden_gear_is_not_checked() {
    for (how, why) in [("8 ICE", "layer ICE is frozen"), ("8 Dark", "layer Dark is off"), ("60 1", "invisible")] {
        assert_verdict(drawing("", &(polyline(&RIGHT, how) + &polyline(&WRONG, "8 Locked"))), false, why);
        assert_verdict(drawing("", &(polyline(&WRONG, how) + &polyline(&RIGHT, "8 Locked"))), true, why);
        assert_refused(drawing("", &polyline(&RIGHT, how)), why);
    }
}

#[test]
fn an_insert_hides_its_block_as_in_cad() {
    let inserted =
        |own: &str, insert: &str| drawing(&block(&polyline(&RIGHT, own)), &format!("0 INSERT|2 GEAR|{insert}"));
    assert_refused(inserted("8 0", "8 Dark"), "layer Dark is off");
    assert_refused(inserted("8 Locked", "8 Ice"), "layer Ice is frozen");
    assert_refused(inserted("8 Ice", "8 Locked"), "layer Ice is frozen");
    assert_refused(inserted("8 Locked", "60 1"), "invisible");
    assert_verdict(inserted("8 Locked", "8 Dark"), true, "");
}

#[test]
fn an_array_of_inserts_is_unfolded() {
    // Each half of the gear is in place in one cell of the array only.
    let (first, second) = RIGHT.split_at(RIGHT.len() / 2);
    let moved: Vec<Point> =
        [&first[first.len() - 1..], second].concat().iter().map(|&point| point - (200.0, 300.0)).collect();
    let halves = block(&(polyline(first, "") + &polyline(&moved, "")));
    assert_verdict(drawing(&halves, "0 INSERT|2 gear|50 30|70 2|71 2|44 200|45 300"), true, "(6 of them)");
}

#[test]
fn a_gear_in_another_plane_is_seen_square_on() {
    assert_verdict(drawing("", &polyline(&RIGHT, "38 12|210 0|220 -1|230 0")), true, "along 0, -1, 0");
    assert_verdict(drawing("", &polyline(&RIGHT, "210 0.6|220 0|230 0.8")), true, "along 0.6, 0, 0.8");
    let vertices: String =
        RIGHT.iter().map(|point| format!("0 VERTEX|10 5|20 {}|30 {}|70 32|", point.x, point.y)).collect();
    assert_verdict(drawing("", &format!("0 POLYLINE|66 1|70 8|{vertices}0 SEQEND")), true, "along 1, 0, 0");
}

#[test]
fn paper_space_is_read_only_if_model_space_is_empty() {
    assert_verdict(drawing("", &polyline(&RIGHT, "67 1")), true, "paper space is read");
    assert_verdict(
        drawing("", &(polyline(&RIGHT, "67 1") + &polyline(&WRONG, ""))),
        false,
        "paper space are not checked",
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    for (entity, name) in [("0 REGION", "REGION"), ("0 HATCH|10 0|20 0", "HATCH"), ("0 INSERT|2 other", "block other")]
    {
        assert_verdict(drawing("", &(polyline(&RIGHT, "") + entity)), true, name);
        assert_refused(drawing("", entity), name);
    }
    assert_verdict(drawing("", &(polyline(&RIGHT, "") + "0 MTEXT|1 note|0 DIMENSION")), true, "");
}

#[test]
fn a_script_may_write_comments_and_decimal_commas() {
    assert_verdict("999\nremark\n".repeat(50) + &drawing("", &polyline(&RIGHT, "70 1.0")).replace('.', ","), true, "");
}

#[test]
fn the_page_and_the_terminal_have_the_warning_even_for_another_gear() {
    let desk = Desk::new();
    desk.write("g.dxf", drawing("", &(polyline(&RIGHT, "8 Ice") + "0 CIRCLE|40 9")));
    let run = desk.run(&format!("check g.dxf {GEAR} -o out"));
    assert!(
        run.code == 1 && run.err.contains("Ice is frozen") && desk.read("out/g.check.html").contains("Ice is frozen")
    );
}
