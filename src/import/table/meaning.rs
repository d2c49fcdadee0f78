//! What a column can stand for.

use crate::design::{Key, Kind, Quantity};

macro_rules! stated {
    ($($result:ident $name:literal $quantity:ident;)*) => {
        /// A result that a table may state. It follows from the keys, and is held against ours.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Stated { $($result,)* }

        impl Stated {
            const ALL: &[Self] = &[$(Self::$result,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$result => $name,)* }
            }

            pub fn quantity(self) -> Quantity {
                match self { $(Self::$result => Quantity::$quantity,)* }
            }
        }
    };
}

stated! {
    ReferenceDiameter "reference_diameter" Length;
    BaseDiameter "base_diameter" Length;
    RootDiameter "root_diameter" Length;
    OuterDiameter "resulting_tip_diameter" Length;
    WholeDepth "whole_depth" Length;
    ToothAddendum "tooth_addendum" Length;
    ToothDedendum "tooth_dedendum" Length;
    Lead "lead" Length;
    TransverseModule "transverse_module" Millimetres;
    TransverseDiametralPitch "transverse_diametral_pitch" Pure;
    TransversePressureAngle "transverse_pressure_angle" Angle;
    CircularPitch "circular_pitch" Length;
    NormalCircularPitch "normal_circular_pitch" Length;
    TransverseCircularPitch "transverse_circular_pitch" Length;
    BasePitch "base_pitch" Length;
    ToothThickness "tooth_thickness" Length;
    ChordalThickness "chordal_thickness" Length;
    Span "span" Length;
    OverBalls "over_balls" Length;
    BetweenBalls "between_balls" Length;
    RackLength "rack_length" Length;
    ReferenceHeight "reference_height" Length;
    ContactRatio "contact_ratio" Pure;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Key(Key),
    /// One of the mate's own keys that has no flat spelling.
    OfMate(Key),
    Stated(Stated),
    /// A ring's tips, or the bore of an external gear.
    InsideDiameter,
    KeywayWidth,
    KeywayDepth,
    /// Spur, helical, internal and so on.
    Kind,
}

impl Meaning {
    /// A result comes before a later key of its name: tables have stated it as a result.
    pub fn all() -> impl Iterator<Item = Self> {
        let own = [Self::InsideDiameter, Self::KeywayWidth, Self::KeywayDepth, Self::Kind];
        let keys = Key::ALL.iter().copied().filter(|&key| key != Key::Kind).map(Self::Key);
        let of_mate = keys.clone().filter_map(Self::own_of_mate);
        Stated::ALL.iter().copied().map(Self::Stated).chain(own).chain(keys).chain(of_mate)
    }

    /// The key whose values it takes, for either gear.
    pub fn key(self) -> Option<Key> {
        match self {
            Self::Key(key) | Self::OfMate(key) => Some(key),
            _ => None,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|meaning| meaning.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Key(key) => key.name(),
            Self::OfMate(key) => key.mate_name(),
            Self::Stated(result) => result.name(),
            Self::InsideDiameter => "inside_diameter",
            Self::KeywayWidth => "keyway_width",
            Self::KeywayDepth => "keyway_depth",
            Self::Kind => "kind",
        }
    }

    pub fn quantity(self) -> Quantity {
        match self {
            Self::Key(key) | Self::OfMate(key) => key.quantity(),
            Self::Stated(result) => result.quantity(),
            Self::InsideDiameter | Self::KeywayWidth | Self::KeywayDepth => Quantity::Length,
            Self::Kind => Quantity::Pure,
        }
    }

    pub fn is_text(self) -> bool {
        self.key().is_some_and(|key| matches!(key.kind(), Kind::Text))
    }

    /// Whether its cells are single numbers.
    pub fn is_numeric(self) -> bool {
        match self {
            Self::Key(key) | Self::OfMate(key) => matches!(key.kind(), Kind::Number { .. } | Kind::Count(..)),
            other => other != Self::Kind,
        }
    }

    pub fn is_diametral_pitch(self) -> bool {
        matches!(self, Self::Key(Key::DiametralPitch) | Self::Stated(Stated::TransverseDiametralPitch))
    }

    /// Whether it tells the size of the teeth.
    pub fn is_pitch(self) -> bool {
        self.is_diametral_pitch() || matches!(self, Self::Key(Key::Module) | Self::Stated(Stated::TransverseModule))
    }

    /// On an external gear these are one.
    pub fn is_tip_or_outside(self) -> bool {
        matches!(self, Self::Key(Key::TipDiameter | Key::OuterDiameter))
    }

    pub fn is_of_racks(self) -> bool {
        matches!(self, Self::Key(Key::RackHeight) | Self::Stated(Stated::RackLength | Stated::ReferenceHeight))
    }

    /// The same thing in the transverse plane.
    pub fn transverse(self) -> Option<Self> {
        use Stated::*;
        Some(Self::Stated(match self {
            Self::Key(Key::Module) | Self::Stated(TransverseModule) => TransverseModule,
            Self::Key(Key::DiametralPitch) | Self::Stated(TransverseDiametralPitch) => TransverseDiametralPitch,
            Self::Key(Key::PressureAngle) | Self::Stated(TransversePressureAngle) => TransversePressureAngle,
            Self::Stated(CircularPitch | TransverseCircularPitch) => TransverseCircularPitch,
            Self::Stated(either @ (BasePitch | ContactRatio)) => either,
            _ => return None,
        }))
    }

    /// The same thing of the mate, where that has a flat key.
    pub fn of_mate(self) -> Option<Self> {
        Some(Self::Key(match self {
            Self::Kind | Self::Key(Key::MateKind) => Key::MateKind,
            Self::Key(Key::Teeth | Key::MateTeeth) => Key::MateTeeth,
            Self::Key(Key::ProfileShift | Key::MateProfileShift) => Key::MateProfileShift,
            Self::Key(Key::TipDiameter | Key::OuterDiameter | Key::MateTipDiameter) => Key::MateTipDiameter,
            _ => return None,
        }))
    }

    /// The same thing of the mate, where that has none.
    pub fn own_of_mate(self) -> Option<Self> {
        self.key().filter(|key| !key.is_of_pair() && key.for_mate().is_none()).map(Self::OfMate)
    }
}
