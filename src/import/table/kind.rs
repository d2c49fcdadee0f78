//! What a cell such as `Internal helical` or `Stirnrad, geradverzahnt` says that a gear is.

use crate::design::GearKind;
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Body {
    Made(GearKind),
    /// A gear or wheel, whichever way its teeth point.
    Any,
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
pub(crate) struct Sort {
    pub body: Option<Body>,
    pub trace: Option<Trace>,
    pub is_stub: bool,
    /// Whether the words could also mean another body.
    pub is_vague: bool,
}

const PINIONS: &str = "pinion* ritzel* pignon* pinon*";
const INWARD: &str =
    "internal int innen* hohlrad* interieur* interior* interna interno interne internas internos interni";
const RINGS: &str = "ring rings annul*";
/// A ring, but also the larger wheel of any pair.
const CROWNS: &str = "couronne* corona";
const RACKS: &str = "rack racks zahnstange* cremaillere* cremallera* cremagliera*";

// The first that has a word of the cell counts. With `*` after it, a word may go on.
const BODIES: [(Body, &str); 11] = [
    (Body::Bevel, "bevel miter mitre hypoid zerol kegel* teller* conique* conic*"),
    (Body::Worm, "worm* schnecke* vis sinfin vite"),
    (Body::Other, "sprocket* pulley* ratchet* crown kettenrad* riemenscheibe* kronenrad* poulie* polea* puleggia"),
    (Body::Made(GearKind::External), PINIONS),
    (Body::Made(GearKind::Internal), INWARD),
    (Body::Made(GearKind::External), "extern* ext exterieur* exterior* estern* aussen*"),
    (Body::Made(GearKind::Internal), RINGS),
    (Body::Made(GearKind::Internal), CROWNS),
    (Body::Made(GearKind::Rack), RACKS),
    (Body::Made(GearKind::External), "idler sun planet"),
    (Body::Any, "stirnrad* cylindri* cilindric* gear wheel rad zahnrad roue rueda ruota"),
];
const TRACES: [(Trace, &str); 3] = [
    (
        Trace::Herringbone,
        "herringbone doppelschrag* doppelschraeg* pfeil* chevron* espina spina cuspide bihelicoidal* bielicoidal*",
    ),
    (Trace::Helical, "helical helix schrag* schraeg* schraub* helicoid* elicoidal*"),
    (Trace::Spur, "spur straight gerad* droit* recto* recta* diritt* dritt*"),
];

fn has_any(list: &str, words: &[&str]) -> bool {
    list.split(' ').any(|listed| match listed.strip_suffix('*') {
        Some(start) => words.iter().any(|word| word.starts_with(start)),
        None => words.contains(&listed),
    })
}

fn first_named<T: Copy>(lists: &[(T, &str)], words: &[&str]) -> Option<T> {
    lists.iter().find(|(_, list)| has_any(list, words)).map(|(named, _)| *named)
}

impl Sort {
    pub const SPUR: Self = Self { body: None, trace: Some(Trace::Spur), is_stub: false, is_vague: false };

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
        let (body, has) = (first_named(&BODIES, &words), |list: &str| has_any(list, &words));
        let is_vague = match body {
            Some(Body::Made(GearKind::External)) => has(PINIONS) && [INWARD, RINGS, RACKS].into_iter().any(has),
            Some(Body::Made(GearKind::Internal)) => !has(INWARD) && !has(RINGS),
            _ => false,
        };
        let kind = Self { body, trace: first_named(&TRACES, &words).map(doubled), is_stub, is_vague };
        (kind != Self::default()).then_some(kind)
    }

    /// The same for free text, where `gear` says nothing and a `pulley` may be what it drives.
    pub fn hinted_by(text: &str) -> Option<Self> {
        let kind = Self::said_by(text)?;
        let is_telling = |body: &Body| !matches!(body, Body::Made(GearKind::External) | Body::Any | Body::Other);
        let kind = Self { body: kind.body.filter(is_telling), is_vague: false, ..kind };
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

    /// With one helix or two.
    pub fn is_helical(self) -> bool {
        matches!(self.trace, Some(Trace::Helical | Trace::Herringbone))
    }

    pub fn made(self) -> Option<GearKind> {
        if let Some(Body::Made(kind)) = self.body { Some(kind) } else { None }
    }

    /// What it is, if that is nothing that can be made.
    pub fn beyond_us(self) -> Option<&'static str> {
        match self.body? {
            Body::Bevel => Some("a bevel gear"),
            Body::Worm => Some("a worm or its wheel"),
            Body::Other => Some("no cylindrical involute gear"),
            Body::Made(_) | Body::Any => None,
        }
    }
}
