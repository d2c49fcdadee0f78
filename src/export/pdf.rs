//! PDF, with real text in an embedded font.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use krilla::color::rgb;
use krilla::geom::{PathBuilder, Transform};
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, LineCap, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph, TextDirection};
use kurbo::{BezPath, PathEl, Point};
use ttf_parser::Face;

use super::error::ExportError;
use crate::figure::{Label, Mark, Pen, Scene};
use crate::text;
use crate::warning::{Warning, WarningCode};

const POINTS_PER_MM: f64 = 72.0 / 25.4;

/// The font as the PDF embeds it, and as we look its glyphs up.
static FONT: LazyLock<Option<(Font, Face<'static>)>> = LazyLock::new(|| {
    let bytes = dejavu::sans_condensed::regular();
    Font::new(bytes.into(), 0).zip(Face::parse(bytes, 0).ok())
});

/// A document of one page for each scene.
pub(crate) struct Pdf(krilla::Document);

impl Pdf {
    pub fn new() -> Self {
        Self(krilla::Document::new())
    }

    /// Warns of characters that the font lacks.
    pub fn add(&mut self, scene: &Scene) -> Result<Option<Warning>, ExportError> {
        let (size, font) = (
            scene.bounds().size() * POINTS_PER_MM,
            FONT.as_ref().ok_or_else(|| ExportError::internal("the font is damaged"))?,
        );
        let settings = PageSettings::from_wh(size.width as f32, size.height as f32)
            .ok_or_else(|| ExportError::internal("the page has no size"))?;
        let mut page = self.0.start_page_with(settings);
        let (mut surface, mut missing) = (page.surface(), BTreeSet::new());
        let place = |point: Point| Point::new(point.x * POINTS_PER_MM, size.height - point.y * POINTS_PER_MM);
        // Lines of one pen go into one path, which keeps the file small.
        let is_line = |mark: &Mark| matches!(mark, Mark::Stroke(_) | Mark::Polyline(_));
        for run in scene.marks.chunk_by(|a, b| a.0 == b.0 && is_line(&a.1) && is_line(&b.1)) {
            let (pen, first) = &run[0];
            take_up(&mut surface, *pen, is_line(first));
            match first {
                Mark::Label(label) => write(&mut surface, label, place(label.at), font, &mut missing),
                _ => draw(&mut surface, &run.iter().flat_map(|(_, mark)| mark.path()).collect(), place),
            }
        }
        let listed: String = missing.iter().take(20).collect();
        let why = format!(
            "the PDF's font lacks the characters {listed}, which show as \u{fffd}; the SVG and DXF drawings keep them"
        );
        Ok((!missing.is_empty()).then(|| WarningCode::MissingGlyph.saying(why)))
    }

    pub fn finish(self) -> Result<Vec<u8>, ExportError> {
        self.0.finish().map_err(|error| ExportError::internal(format!("{error:?}")))
    }
}

fn take_up(surface: &mut Surface<'_>, pen: Pen, is_line: bool) {
    let [_, red, green, blue] = pen.color.rgb.to_be_bytes();
    let (color, points) = (rgb::Color::new(red, green, blue), |mm: &f64| (mm * POINTS_PER_MM) as f32);
    let dash = Some(pen.dash.pattern())
        .filter(|pattern| !pattern.is_empty())
        .map(|pattern| StrokeDash { array: pattern.iter().map(points).collect(), offset: 0.0 });
    let stroke = paint::Stroke {
        paint: color.into(),
        width: points(&pen.width),
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        dash,
        ..Default::default()
    };
    surface.set_stroke(is_line.then_some(stroke));
    surface.set_fill((!is_line).then(|| Fill { paint: color.into(), ..Default::default() }));
}

fn draw(surface: &mut Surface<'_>, path: &BezPath, place: impl Fn(Point) -> Point) {
    let (mut builder, at) = (PathBuilder::new(), |point: Point| {
        [place(point).x, place(point).y].map(|value| ((value * 100.0).round() / 100.0) as f32)
    });
    let mut pen_at = None;
    for element in path.elements() {
        match *element {
            PathEl::MoveTo(to) if pen_at != Some(at(to)) => builder.move_to(at(to)[0], at(to)[1]),
            PathEl::LineTo(to) => builder.line_to(at(to)[0], at(to)[1]),
            PathEl::CurveTo(a, b, to) => builder.cubic_to(at(a)[0], at(a)[1], at(b)[0], at(b)[1], at(to)[0], at(to)[1]),
            _ => {}
        }
        pen_at = element.end_point().map(at);
    }
    builder.finish().iter().for_each(|path| surface.draw_path(path));
}

fn write(
    surface: &mut Surface<'_>,
    label: &Label,
    at: Point,
    (font, face): &(Font, Face<'_>),
    missing: &mut BTreeSet<char>,
) {
    let shown = |c: char| if face.glyph_index(c).is_some() { c } else { (missing.insert(c), '\u{fffd}').1 };
    let text: String = text::one_line(&label.text).chars().map(shown).collect();
    let glyph = |(start, c): (usize, char)| {
        let id = face.glyph_index(c).unwrap_or_default();
        let advance = f32::from(face.glyph_hor_advance(id).unwrap_or(0)) / f32::from(face.units_per_em());
        KrillaGlyph::new(GlyphId::new(id.0.into()), advance, 0.0, 0.0, 0.0, start..start + c.len_utf8(), None)
    };
    let (glyphs, size) = (text.char_indices().map(glyph).collect::<Vec<_>>(), (label.size * POINTS_PER_MM) as f32);
    let start = krilla::geom::Point::from_xy(
        -size * glyphs.iter().map(|glyph| glyph.x_advance).sum::<f32>() * label.align.share() as f32,
        0.0,
    );
    let (cos, sin) = if label.is_upright { (0.0, 1.0) } else { (1.0, 0.0) };
    surface.push_transform(&Transform::from_row(cos, -sin, sin, cos, at.x as f32, at.y as f32));
    // Shaping is slow, and only accents that combine and scripts such as Hebrew and Arabic need it.
    if text.contains(|c| matches!(c, '\u{300}'..='\u{36f}' | '\u{590}'..='\u{1cff}')) {
        surface.draw_text(start, font.clone(), size, &text, false, TextDirection::Auto);
    } else {
        surface.draw_glyphs(start, &glyphs, font.clone(), &text, size, false);
    }
    surface.pop();
}
