//! DXF. The `dxf` crate writes the entities, and `skeleton` makes a file of them that CAD accepts.

mod entities;
pub(super) mod r12;
mod skeleton;

use kurbo::Affine;

use self::entities::Sheet;
use super::error::ExportError;
use crate::design::Units;
use crate::figure::{Pen, Scene};
use crate::shape::{Contour, Section, Stroke};

pub(super) fn outline(section: &Section<Stroke>, units: Units) -> Result<String, ExportError> {
    let mut sheet = Sheet::new(Affine::IDENTITY);
    for contour in section.contours() {
        let pen = if contour == Contour::Outer { Pen::OUTLINE } else { Pen::BORE };
        section.strokes(contour).for_each(|stroke| sheet.stroke(pen, &stroke));
    }
    skeleton::r2000(&mut sheet, units)
}

pub(super) fn scene(scene: &Scene, units: Units) -> Result<String, ExportError> {
    let mut sheet = Sheet::new(scene.to_true_size);
    scene.marks.iter().for_each(|(pen, mark)| sheet.mark(*pen, mark));
    skeleton::r2000(&mut sheet, units)
}
