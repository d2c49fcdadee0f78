//! The roots of several gears, laid over each other.

use kurbo::{Affine, Point, Rect};

use super::pen::{Dash, Pen, series};
use super::scene::{Align, Mark, Scene, bounds_of};
use crate::design::{Flank, Scale};
use crate::solve;
use crate::tooth::{Curve, Tooth};

/// The space beside the drive flank, turned upright, with its lowest point at the origin.
fn space(tooth: &Tooth) -> Vec<Point> {
    let (proportions, blank) = (&tooth.proportions, tooth.proportions.blank());
    let top = (proportions.root_radius() + 1.1 * proportions.module)
        .max(tooth.sides.drive.form_radius() + 0.2 * proportions.module)
        .min(proportions.tip_radius);
    let side = |flank: Flank, mirror: Affine| {
        let side = &tooth.sides[flank];
        let flank_to_top = Curve::flank(side.involute, side.form_roll, side.involute.roll_at(top));
        let curves = side.below_involute().map(|link| link.curve).chain([flank_to_top]);
        let upright =
            mirror * Affine::translate((0.0, -proportions.root_radius())) * blank.turn(proportions.pitch_angle() / 2.0);
        let next_foot = side.foot_angle().max(proportions.pitch_angle() - tooth.sides[flank.other()].foot_angle());
        let land = blank.point(proportions.root_radius(), next_foot.midpoint(side.foot_angle()));
        let points = curves.flat_map(|curve| solve::steps(0.0, 1.0, 48).map(move |t| curve.at(t).point));
        [land].into_iter().chain(points).map(|point| upright * point).collect::<Vec<_>>()
    };
    side(Flank::Drive, Affine::IDENTITY).into_iter().rev().chain(side(Flank::Coast, Affine::FLIP_X)).collect()
}

pub(crate) fn fillet_overlay(teeth: &[(&str, &Tooth)], scale: Scale) -> Scene {
    let spaces: Vec<Vec<Point>> = teeth.iter().map(|(_, tooth)| space(tooth)).collect();
    let bounds = spaces
        .iter()
        .map(|points| bounds_of(points))
        .reduce(|all, each| all.union(each))
        .unwrap_or(Rect::new(0.0, 0.0, 1.0, 1.0));
    let view = Affine::scale((160.0 / bounds.width()).min(105.0 / bounds.height()));
    let (mut scene, mut legend, window) =
        (Scene::new("The fillets, laid over each other"), Vec::new(), view.transform_rect_bbox(bounds));
    for (i, ((label, _), points)) in teeth.iter().zip(spaces).enumerate() {
        let pen = Pen { width: 0.35, ..series(i) };
        scene.add(pen, Mark::Polyline(points.into_iter().map(|point| view * point).collect()));
        legend.push((pen, crate::text::shortened(label, 60)));
    }
    scene.line(Pen::CENTRELINE.dashed(Dash::Chain), (0.0, window.y0 - 3.0), (0.0, window.y1));
    scene.label(Pen::NOTE, (window.x0, window.y1 + 4.0), Align::Start, "drive flank");
    scene.label(Pen::NOTE, (window.x1, window.y1 + 4.0), Align::End, "next coast flank");
    scene.dimension(Point::new(window.x0, window.y0 - 6.0), Point::new(window.x1, window.y0 - 6.0));
    scene.label(Pen::TEXT, (window.center().x, window.y0 - 10.0), Align::Middle, scale.length(bounds.width()));
    scene.legend(&legend, Point::new(window.x0, window.y0 - 18.0), window.width());
    scene
}
