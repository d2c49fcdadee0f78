//! Where a solid is cut.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    /// Along the axis, in the file's own numbers.
    pub height: Option<f64>,
    /// With no height, how much of the way up.
    pub share: f64,
    /// Whether it is a rack, whose largest flats need not be its two sides.
    pub is_bar: bool,
}

impl Default for Cut {
    fn default() -> Self {
        Self { height: None, share: 0.5, is_bar: false }
    }
}
