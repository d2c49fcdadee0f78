//! An element's properties, from its attributes, the style sheets and its `style`, and whether they let it be seen.

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, StyleSheet};
use svgtypes::{Color, Length};

pub(super) struct Sheets<'a> {
    sheet: StyleSheet<'a>,
    /// Some rules are in another file, or depend on the medium.
    pub is_incomplete: bool,
}

pub(super) struct Style<'a> {
    node: Node<'a, 'a>,
    /// The last one wins.
    declarations: Vec<Declaration<'a>>,
}

impl<'a> Sheets<'a> {
    pub fn of(document: &'a Document<'a>) -> Self {
        let is_linked =
            document.root().children().any(|node| node.pi().is_some_and(|pi| pi.target == "xml-stylesheet"));
        let mut sheets = Self { sheet: StyleSheet::new(), is_incomplete: is_linked };
        let styles = document.descendants().filter(|node| node.has_tag_name("style"));
        for text in styles.flat_map(|style| style.children()).filter(Node::is_text).filter_map(|node| node.text()) {
            sheets.sheet.parse_more(text);
            sheets.is_incomplete |= text.contains("@import") || text.contains("@media");
        }
        sheets
    }

    pub fn rule_count(&self) -> usize {
        self.sheet.rules.len()
    }

    pub fn style(&self, node: Node<'a, 'a>) -> Style<'a> {
        let rules = self.sheet.rules.iter().filter(|rule| rule.selector.matches(&Element(node)));
        let mut declarations: Vec<_> = rules.flat_map(|rule| rule.declarations.iter().copied()).collect();
        // One at a time, since the tokenizer stops at the first that it does not know, such as Inkscape's own.
        declarations
            .extend(node.attribute("style").unwrap_or_default().split(';').flat_map(DeclarationTokenizer::from));
        declarations.sort_by_key(|declaration| declaration.important);
        Style { node, declarations }
    }
}

impl<'a> Style<'a> {
    pub fn get(&self, name: &str) -> Option<&'a str> {
        let declared = self.declarations.iter().rfind(|declaration| declaration.name.eq_ignore_ascii_case(name));
        let value = declared.map(|declaration| declaration.value).or_else(|| self.node.attribute(name))?.trim();
        (value != "inherit").then_some(value)
    }

    /// Why neither it nor anything in it shows.
    pub fn why_hidden(&self) -> Option<&'static str> {
        if self.get("display").is_some_and(|display| display.eq_ignore_ascii_case("none")) {
            Some("display is none")
        } else {
            self.get("opacity").is_some_and(is_zero).then_some("opacity is 0")
        }
    }
}

fn is_zero(value: &str) -> bool {
    value.parse::<Length>().is_ok_and(|length| length.number <= 0.0)
}

fn is_clear(paint: &str) -> bool {
    paint.eq_ignore_ascii_case("none") || paint.parse::<Color>().is_ok_and(|color| color.alpha == 0)
}

/// The properties that an element hands down.
#[derive(Clone, Copy)]
pub(super) struct Ink<'a> {
    visibility: &'a str,
    fill: &'a str,
    fill_opacity: &'a str,
    stroke: &'a str,
    stroke_opacity: &'a str,
    pub stroke_width: &'a str,
}

impl<'a> Ink<'a> {
    pub const INITIAL: Self = Self {
        visibility: "visible",
        fill: "black",
        fill_opacity: "1",
        stroke: "none",
        stroke_opacity: "1",
        stroke_width: "1",
    };

    pub fn with(self, style: &Style<'a>) -> Self {
        Self {
            visibility: style.get("visibility").unwrap_or(self.visibility),
            fill: style.get("fill").unwrap_or(self.fill),
            fill_opacity: style.get("fill-opacity").unwrap_or(self.fill_opacity),
            stroke: style.get("stroke").unwrap_or(self.stroke),
            stroke_opacity: style.get("stroke-opacity").unwrap_or(self.stroke_opacity),
            stroke_width: style.get("stroke-width").unwrap_or(self.stroke_width),
        }
    }

    pub fn why_hidden(&self, has_area: bool) -> Option<&'static str> {
        let is_filled = has_area && !is_clear(self.fill) && !is_zero(self.fill_opacity);
        let is_stroked = !is_clear(self.stroke) && !is_zero(self.stroke_opacity) && !is_zero(self.stroke_width);
        if ["hidden", "collapse"].iter().any(|word| self.visibility.eq_ignore_ascii_case(word)) {
            Some("visibility is hidden")
        } else {
            (!is_filled && !is_stroked).then_some("no stroke and no fill")
        }
    }
}

struct Element<'a>(Node<'a, 'a>);

impl simplecss::Element for Element<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}
