//! An outline's deviations from the exact tooth, magnified.

use kurbo::{Affine, Point, Vec2};

use super::panel::frame;
use super::pen::{BLUE, Dash, GREY, Pen, RED};
use super::scene::{Align, Mark, Scene};
use crate::design::Scale;
use crate::tooth::Tooth;
use crate::{number, solve};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Whisker {
    /// On the exact tooth.
    pub foot: Point,
    pub normal: Vec2,
    pub deviation: f64,
}

pub(crate) fn deviations(tooth: &Tooth, whiskers: &[Whisker], limit: f64, scale: Scale) -> Scene {
    let largest = whiskers.iter().map(|whisker| whisker.deviation.abs()).fold(limit, f64::max);
    let room = (0.3 * tooth.proportions.module / largest).max(1.0);
    let decade = 10f64.powf(room.log10().floor());
    let times = decade * (room / decade).floor();
    let shown = frame(tooth);
    let view = Affine::scale((190.0 / shown.width()).min(125.0 / shown.height())) * Affine::translate((0.0, -shown.y0));

    let (missing, extra, band) = (
        Pen::new("MISSING", RED, 0.3),
        Pen::new("EXTRA", BLUE, 0.3),
        Pen::new("LIMIT", GREY, 0.18).dashed(Dash::Dashed),
    );
    let mut scene = Scene::new("Deviation from the design");
    for &Whisker { foot, normal, deviation } in whiskers {
        scene.line(
            if deviation < 0.0 { missing } else { extra },
            view * foot,
            view * (foot + times * deviation * normal),
        );
    }
    let (pieces, back) = (tooth.pieces(), tooth.proportions.blank().turn(-tooth.proportions.pitch_angle()));
    for (piece, turn) in
        pieces.iter().map(|piece| (piece, Affine::IDENTITY)).chain(pieces.last().map(|root| (root, back)))
    {
        for (pen, offset) in [(band, -limit), (band, limit), (Pen::OUTLINE, 0.0)] {
            let points = solve::steps(0.0, 1.0, 40)
                .map(|t| piece.at(t))
                .map(|at| view * turn * (at.point - times * offset * at.tangent.turn_90()));
            scene.add(pen, Mark::Polyline(points.collect()));
        }
    }
    let bounds = scene.bounds();
    scene.label(
        Pen::TEXT,
        (bounds.x0, bounds.y1 + 6.0),
        Align::Start,
        format!(
            "Every tooth on one, with deviations magnified {} times; the drive flank is on the right",
            number::fixed(times, 0)
        ),
    );
    let legend = [
        (Pen::OUTLINE, "design".to_owned()),
        (band, format!("limit, ±{}", scale.length(limit))),
        (missing, "missing metal".to_owned()),
        (extra, "extra metal".to_owned()),
    ];
    scene.legend(&legend, Point::new(bounds.x0, bounds.y0 - 8.0), bounds.width());
    scene
}
