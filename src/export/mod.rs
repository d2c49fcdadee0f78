//! The file formats. Each turns shapes, scenes or the report into bytes, and does no gear maths.

mod dxf;
mod error;
mod file;
mod format;
mod html;
mod options;
mod points;
mod stl;
mod svg;

pub use error::ExportError;
pub use file::OutputFile;
pub use format::Format;
pub use options::ExportOptions;

use self::file::Content;
use crate::figure::{self, Scene};
use crate::gear::Gear;
use crate::shape::{Body, Grade, Mesh, Section, ShapeError};

impl Gear {
    /// The files of one format; most formats have one. The same gear always gives the same bytes.
    ///
    /// # Errors
    /// The options cannot be met, or the file would be past a limit. Once this has returned, only
    /// the writing itself can fail.
    pub fn export(&self, format: Format, options: &ExportOptions) -> Result<Vec<OutputFile>, ExportError> {
        let stem = file::safe_stem(&self.design.name);
        let content = self.content(format, options).map_err(|error| error.about(format))?;
        Ok(vec![OutputFile::new(format!("{stem}{}", format.ending()), content)])
    }

    fn content(&self, format: Format, options: &ExportOptions) -> Result<Content, ExportError> {
        let body = Body {
            geometry: &self.geometry,
            scale: self.design.scale(),
            sector: options.sector,
            tolerance: options.tolerance,
        };
        let units = self.design.units;
        body.check_options()?;
        Ok(match format {
            Format::Dxf => dxf::outline(&Section::fitted(&body)?, units)?.into(),
            Format::Svg => svg::outline(&Section::fitted(&body)?, body.scale.unit, &self.design.name).into(),
            Format::ToothSvg => svg::scene(&figure::headed(self.annotated_tooth(&body)?, self.report())).into(),
            Format::ToothDxf => dxf::scene(&figure::headed(self.annotated_tooth(&body)?, self.report()), units)?.into(),
            Format::Stl => stl::binary(Mesh::new(&body)?),
            Format::Xyz => points::plain(Section::sampled(&body)?),
            Format::Csv => points::table(Section::sampled(&body)?),
            Format::Html => html::report(self, &self.annotated_tooth(&body)?)?.into(),
            Format::Json => (serde_json::to_string_pretty(self.report()).map_err(ExportError::internal)? + "\n").into(),
        })
    }

    fn annotated_tooth(&self, body: &Body<'_>) -> Result<Scene, ShapeError> {
        // The figure is much enlarged, so a coarse tolerance for the gear must not show in it.
        let tolerance =
            body.tolerance(Grade::Splines)?.min(Body { tolerance: None, ..*body }.tolerance(Grade::Points)?);
        figure::annotated_tooth(self, tolerance * body.scale.unit.size)
    }
}
