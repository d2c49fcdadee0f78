//! What a cell such as `Internal helical` or `Stirnrad, geradverzahnt` says that a gear is.

use crate::text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Body {
    External,
    Internal,
    Rack,
    Bevel,
    Worm,
    /// A sprocket, a pulley or the like.
    Other,
}

/// The way that the teeth run across the face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Trace {
    Spur,
    Helical,
    Herringbone,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct GearKind {
    pub body: Option<Body>,
    pub trace: Option<Trace>,
    pub is_stub: bool,
}

// The first that has a word of the cell counts. With `*` after it, a word may go on.
const BODIES: [(Body, &str); 7] = [
    (Body::Bevel, "bevel miter mitre hypoid zerol kegel* teller* conique* conic*"),
    (Body::Worm, "worm* schnecke* vis sinfin vite"),
    (Body::Other, "sprocket* pulley* ratchet* crown kettenrad* riemenscheibe* kronenrad* poulie* polea* puleggia"),
    (Body::Internal, "internal int ring annul* innen* hohlrad* interieur* interior* intern* couronne* corona"),
    (Body::External, "pinion* ritzel* pignon* pinon*"),
    (Body::Rack, "rack racks zahnstange* cremaillere* cremallera* cremagliera*"),
    (
        Body::External,
        "extern* ext exterieur* exterior* estern* aussen* stirnrad* cylindri* cilindric* gear \
 wheel idler sun planet rad zahnrad roue rueda ruota",
    ),
];
const TRACES: [(Trace, &str); 3] = [
    (Trace::Herringbone, "herringbone doppelschrag* doppelschraeg* pfeil* chevron* bihelicoidal* bielicoidal*"),
    (Trace::Helical, "helical helix schrag* schraeg* schraub* helicoid* elicoidal*"),
    (Trace::Spur, "spur straight gerad* droit* recto* recta* diritt* dritt*"),
];

fn first_named<T: Copy>(lists: &[(T, &str)], words: &[&str]) -> Option<T> {
    let is_there = |listed: &str| match listed.strip_suffix('*') {
        Some(start) => words.iter().any(|word| word.starts_with(start)),
        None => words.contains(&listed),
    };
    lists.iter().find(|(_, listed)| listed.split(' ').any(is_there)).map(|(named, _)| *named)
}

impl GearKind {
    pub const SPUR: Self = Self { body: None, trace: Some(Trace::Spur), is_stub: false };

    /// `None` if `cell` says nothing of the kind.
    pub fn said_by(cell: &str) -> Option<Self> {
        let folded = text::folded(cell);
        let words: Vec<&str> = folded.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 2).collect();
        if words.is_empty() {
            return None;
        }
        let is_double = words.iter().any(|word| ["double", "doble", "doppia", "doppio", "doppelt"].contains(word));
        let doubled = |trace: Trace| if trace == Trace::Helical && is_double { Trace::Herringbone } else { trace };
        let is_stub = words.iter().any(|word| ["stub", "kurzverzahnung", "stumpfverzahnung"].contains(word));
        let kind =
            Self { body: first_named(&BODIES, &words), trace: first_named(&TRACES, &words).map(doubled), is_stub };
        (kind != Self::default()).then_some(kind)
    }

    /// The same for free text, where `gear` says nothing and a `pulley` may be what it drives.
    pub fn hinted_by(text: &str) -> Option<Self> {
        let kind = Self::said_by(text)?;
        let kind = Self { body: kind.body.filter(|body| !matches!(body, Body::External | Body::Other)), ..kind };
        (kind != Self::default()).then_some(kind)
    }

    /// The kinds that a heading names: two for `Spur and helical gears`, and one for `Internal spur gears`.
    pub fn each_said_by(heading: &str) -> Vec<Self> {
        let folded = text::folded(heading).replace(['&', '+', '/'], " and ");
        let words: Vec<&str> = folded.split_whitespace().collect();
        let phrases = words.split(|word| ["and", "or", "und", "et", "y", "e"].contains(word));
        let mut kinds: Vec<Self> = phrases.filter_map(|phrase| Self::hinted_by(&phrase.join(" "))).collect();
        kinds.dedup();
        kinds
    }

    pub fn is_helical(self) -> bool {
        self.trace == Some(Trace::Helical)
    }

    /// What it is, if that is nothing that can be made.
    pub fn beyond_us(self) -> Option<&'static str> {
        match (self.body, self.trace) {
            (Some(Body::Internal), _) => Some("an internal gear"),
            (Some(Body::Rack), _) => Some("a rack"),
            (Some(Body::Bevel), _) => Some("a bevel gear"),
            (Some(Body::Worm), _) => Some("a worm or its wheel"),
            (Some(Body::Other), _) => Some("no cylindrical involute gear"),
            (_, Some(Trace::Herringbone)) => Some("a herringbone gear"),
            _ => None,
        }
    }
}
