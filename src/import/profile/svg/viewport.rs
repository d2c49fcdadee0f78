//! Lengths, and how a `viewBox` is fitted into its frame.

use kurbo::{Affine, Rect, Size, Vec2};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

const MM_PER_PIXEL: f64 = 25.4 / 96.0;

/// In pixels, with a percentage of `whole`.
pub(super) fn length(node: Node<'_, '_>, name: &str, whole: f64) -> Option<f64> {
    let length: Length = node.attribute(name)?.trim().parse().ok()?;
    let size = match length.unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::In => 96.0,
        LengthUnit::Cm => 10.0 / MM_PER_PIXEL,
        LengthUnit::Mm => 1.0 / MM_PER_PIXEL,
        LengthUnit::Pt => 96.0 / 72.0,
        LengthUnit::Pc | LengthUnit::Em => 16.0,
        LengthUnit::Ex => 8.0,
        LengthUnit::Percent => whole / 100.0,
    };
    Some(length.number * size).filter(|length| length.is_finite())
}

pub(super) fn view_box(node: Node<'_, '_>) -> Option<Rect> {
    let view: ViewBox = node.attribute("viewBox")?.parse().ok()?;
    Some(Rect::from_origin_size((view.x, view.y), (view.w, view.h)))
}

/// From the numbers within `node` to those of its `frame`.
pub(super) fn fitted(node: Node<'_, '_>, frame: Rect) -> Affine {
    let Some(view) = view_box(node) else { return Affine::translate(frame.origin().to_vec2()) };
    let aspect: AspectRatio =
        node.attribute("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
    let stretch = Vec2::new(frame.width() / view.width(), frame.height() / view.height());
    let even = Vec2::splat(if aspect.slice { stretch.x.max(stretch.y) } else { stretch.x.min(stretch.y) });
    let scale = if aspect.align == Align::None { stretch } else { even };
    let (across, down) = match aspect.align {
        Align::None | Align::XMinYMin => (0.0, 0.0),
        Align::XMidYMin => (0.5, 0.0),
        Align::XMaxYMin => (1.0, 0.0),
        Align::XMinYMid => (0.0, 0.5),
        Align::XMidYMid => (0.5, 0.5),
        Align::XMaxYMid => (1.0, 0.5),
        Align::XMinYMax => (0.0, 1.0),
        Align::XMidYMax => (0.5, 1.0),
        Align::XMaxYMax => (1.0, 1.0),
    };
    let anchor = |rect: Rect| Vec2::new(rect.x0 + across * rect.width(), rect.y0 + down * rect.height());
    Affine::translate(anchor(frame)) * Affine::scale_non_uniform(scale.x, scale.y) * Affine::translate(-anchor(view))
}

/// The outermost viewport, in the file's own numbers.
pub(super) struct Page {
    /// Unless it is as large as the window that shows it.
    pub bounds: Option<Rect>,
    pub view: Size,
    /// How much more y is enlarged than x.
    pub stretch: f64,
    /// In mm, if the page's size names one.
    pub unit: Option<f64>,
}

impl Page {
    pub fn of(root: Node<'_, '_>) -> Self {
        let [width, height] =
            ["width", "height"].map(|name| length(root, name, f64::NAN).filter(|&length| length > 0.0));
        let Some(view) = view_box(root) else {
            let size = width.zip(height).map(Size::from);
            return Self { bounds: size.map(Size::to_rect), view: size.unwrap_or_default(), stretch: 1.0, unit: None };
        };
        let shape = view.width() / view.height();
        let width = width.or(height.map(|height| height * shape)).unwrap_or(view.width());
        let frame = Size::new(width, height.unwrap_or(width / shape)).to_rect();
        let fit = fitted(root, frame);
        let [scale_x, _, _, scale_y, ..] = fit.as_coeffs();
        let has_unit = |name| root.attribute(name).is_some_and(|text| text.trim().ends_with(char::is_alphabetic));
        let is_named = length(root, "width", f64::NAN).map_or(has_unit("height"), |_| has_unit("width"));
        Self {
            bounds: Some(fit.inverse().transform_rect_bbox(frame)),
            view: view.size(),
            stretch: scale_y / scale_x,
            unit: Some(scale_x * MM_PER_PIXEL).filter(|unit| is_named && unit.is_normal()),
        }
    }
}
