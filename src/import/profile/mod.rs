//! An outline from another program: what a file shows, in the file's own numbers.
//!
//! What is hidden is never read, and whatever is left out that could be part of the outline is named in a warning.

mod chain;
mod contents;
mod cut;
mod dxf;
mod file;
mod flatten;
mod folder;
mod plane;
mod points;
mod stl;
mod strands;
mod svg;
mod workbook;

use std::path::Path;

pub(crate) use self::contents::Profile;
pub(crate) use self::cut::Cut;
use super::ImportError;

impl Profile {
    /// A file, or a folder of point files.
    pub fn read(path: &Path, cut: Cut) -> Result<Self, ImportError> {
        let profile = if path.is_dir() { folder::read(path, cut)? } else { file::read(path, cut)? };
        if profile.is_empty() {
            let wanted = "give a DXF, SVG, STL or list of at least 8 points, with one tooth or more";
            let why = if profile.warnings.is_empty() { wanted.to_owned() } else { profile.warnings.join("; ") };
            return Err(ImportError::new(path, format!("it has no outline to check: {why}")));
        }
        Ok(profile)
    }
}
