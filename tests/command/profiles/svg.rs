//! Pictures.

use kurbo::Point;

use super::support::{RIGHT, WRONG, assert_refused, assert_verdict, verdict};
use crate::support::Desk;

fn picture(content: &str) -> String {
    let page = "width='200mm' height='200mm' viewBox='-100 -100 200 200'";
    format!("<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' {page}>{content}</svg>")
}

fn path(points: &[Point], more: &str) -> String {
    let pairs: String = points.iter().map(|point| format!(" {:+},{:+}", point.x, point.y)).collect();
    format!("<path {more} d='M{pairs}z'/>")
}

#[test]
fn a_hidden_gear_is_not_checked() {
    for (around, own, why) in [
        ("<g style='-inkscape-x:1;display:none'>@</g>", "", "display"),
        ("<style>.old { display: none }</style>@", "class='a old'", "display"),
        (
            "<style><![CDATA[ g > path { display: none !important } ]]></style><g>@</g>",
            "style='display:inline'",
            "display",
        ),
        ("<g visibility='hidden'>@</g>", "", "visibility"),
        ("<g opacity='0.0'>@</g>", "opacity='1'", "opacity"),
        ("<g fill='none'>@</g>", "", "no stroke and no fill"),
        ("@", "fill='transparent' stroke='red' stroke-width='0mm'", "no stroke and no fill"),
        ("@", "fill='red' style='fill-opacity:0;stroke:red;stroke-opacity:0'", "no stroke and no fill"),
        ("@", "transform='translate(170)'", "off the page"),
        ("<svg x='70' width='20' height='20'>@</svg>", "transform='translate(-70)'", "off the page"),
        ("<clipPath id='c'><rect x='70' width='9' height='9'/></clipPath>@", "clip-path='url(#c)'", "clipped"),
        ("<defs>@</defs><use href='#g' display='none'/>", "id='g'", "display"),
    ] {
        let hidden = around.replace('@', &path(&RIGHT, own));
        assert_verdict(picture(&(hidden.clone() + &path(&WRONG, ""))), false, why);
        assert_refused(picture(&hidden), why);
    }
    for holder in ["defs", "symbol", "clipPath", "mask", "pattern", "marker"] {
        assert_verdict(picture(&format!("<{holder}>{}</{holder}>{}", path(&RIGHT, ""), path(&WRONG, ""))), false, "");
    }
    assert_verdict(picture(&format!("<switch>{}{}</switch>", path(&WRONG, ""), path(&RIGHT, ""))), false, "");
}

#[test]
fn a_gear_that_shows_is_found_at_its_size() {
    for (around, own) in [
        ("<path d=''/><path/>@<rect x='-90' y='-90' width='180' height='180' rx='5'/><ellipse rx='9' ry='4'/>", ""),
        ("<g visibility='hidden' fill='none'>@</g>", "visibility='visible' stroke='red'"),
        ("<style>path { display: none } #g { display: inline }</style>@", "id='g' display='none'"),
        (
            "<svg x='-75' y='-75' width='150' height='75%' viewBox='-150 -150 300 400' preserveAspectRatio='xMinYMin slice'>@</svg>",
            "transform='scale(2)'",
        ),
        (
            "<symbol id='s' viewBox='-30 -30 60 60'>@</symbol><use xlink:href='#s' x='-60' y='-60' width='120' height='120'/>",
            "transform='scale(.5)'",
        ),
        ("<g display='none'>@</g><use href='#g' x='9'/>", "id='g' style='transform: rotate(9deg) translate(2px, 0)'"),
        ("<clipPath id='c'><circle r='70'/></clipPath><g clip-path='url(#c)'>@</g>", ""),
    ] {
        let verdict = verdict(picture(&around.replace('@', &path(&RIGHT, own))));
        assert!(verdict["pass"] == true && verdict["placement"]["unit"] == "mm", "{around}: {verdict}");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    for (other, name) in [("<image href='gear.png'/>", "<image>"), ("<use href='b.svg#g'/>", "b.svg#g")] {
        assert_verdict(picture(&(path(&RIGHT, "") + other)), true, name);
    }
    assert_refused(picture(&path(&RIGHT, "transform='spin(3)'")), "spin(3)");
    assert_refused(picture("<polygon points='1,2 3,4 NaN,5 6,7'/>"), "damaged");
}

#[test]
fn a_large_gear_loses_no_digits() {
    let (desk, design) = (Desk::new(), "--module 0.5 --teeth 400");
    desk.ok(&format!("generate {design} --name g -f svg"));
    desk.ok(&format!("check out/g.svg {design} --limit 0.00002"));
}
