//! Solids.

use super::support::{RIGHT, assert_refused, assert_verdict};
use crate::outlines;

fn binary(count: Option<u32>) -> Vec<u8> {
    let triangles = outlines::prism(&RIGHT);
    let mut bytes = format!("{:80}", "solid, but binary").into_bytes();
    bytes.extend(count.unwrap_or(triangles.len() as u32).to_le_bytes());
    for corners in triangles {
        let numbers = [f64::NAN; 3].into_iter().chain(corners.concat());
        bytes.extend(numbers.flat_map(|number| (number as f32).to_le_bytes()).chain([0, 0]));
    }
    bytes
}

#[test]
fn text_is_read_however_it_is_spelled() {
    let text = outlines::text_stl(&RIGHT);
    for file in [
        text.replace(" gear", "").into_bytes(),
        text.to_uppercase().replace('\n', "\r\n").into_bytes(),
        format!("\u{feff}{text}").into_bytes(),
        [b"solid Zahnr\xe4der \xd8120", &text.as_bytes()[10..]].concat(),
        text.replace("normal 0 0 0", "normal -nan(ind) 1.#QNAN NaN").into_bytes(),
        text.replacen("endfacet\n", "endfacet\nendsolid\nsolid outer vertex\n", 900).into_bytes(),
        text.replace('.', ",").replace('\n', " ").into_bytes(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_verdict(file, true, "");
    }
    assert_refused(text.replacen("vertex", "vertex 1", 1), "at facet 1");
    assert_refused(text.replace("endsolid gear", ""), "cut short");
}

#[test]
fn binary_may_have_bytes_to_spare_or_no_count() {
    assert_verdict([binary(None), b"\r\n".to_vec()].concat(), true, "");
    assert_verdict([binary(None), vec![0; 512]].concat(), true, "512 bytes");
    assert_verdict(binary(Some(0)), true, "");
    assert_refused(&binary(None)[..9000], "cut short");
}
